import ts from 'typescript'

/** What a top-level statement does to names. */
export interface Declaration {
  /** The variables, functions, classes, enums and imports that it declares. */
  readonly values: readonly string[]
  readonly types: readonly string[]
  /** The variables that it sets with a plain `=`, which at the prompt declares them if need be. */
  readonly assigned: readonly string[]
}

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text]
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : boundNames(element.name)))
}

function assignedNames(target: ts.Node): string[] {
  if (ts.isIdentifier(target)) return [target.text]
  if (ts.isShorthandPropertyAssignment(target)) return [target.name.text]
  if (ts.isPropertyAssignment(target)) return assignedNames(target.initializer)
  if (ts.isObjectLiteralExpression(target)) return target.properties.flatMap(assignedNames)
  if (ts.isArrayLiteralExpression(target)) return target.elements.flatMap(assignedNames)
  if (ts.isBinaryExpression(target) && target.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return assignedNames(target.left)
  const wraps = ts.isParenthesizedExpression(target) || ts.isSpreadElement(target) || ts.isSpreadAssignment(target)
  return wraps ? assignedNames(target.expression) : []
}

/** For each variable of an import, an expression that gives the same value. Types are left out. */
export function importedValues({ importClause: clause, moduleSpecifier }: ts.ImportDeclaration): Map<string, string> {
  const module = `await import(${moduleSpecifier.getText().replace(/^"([^']*)"$/, "'$1'")})`
  const values = new Map<string, string>()
  if (!clause || clause.isTypeOnly) return values
  const { name, namedBindings: bindings } = clause
  if (name) values.set(name.text, `(${module}).default`)
  if (bindings && ts.isNamespaceImport(bindings)) values.set(bindings.name.text, module)
  for (const { name, propertyName = name, isTypeOnly } of bindings && ts.isNamedImports(bindings)
    ? bindings.elements
    : []) {
    const member = ts.isIdentifier(propertyName) ? `.${propertyName.text}` : `[${propertyName.getText()}]`
    if (!isTypeOnly) values.set(name.text, `(${module})${member}`)
  }
  return values
}

function valuesOf(node: ts.Statement): string[] {
  if (ts.canHaveModifiers(node) && ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword))
    return []
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(({ name }) => boundNames(name))
  if (ts.isImportDeclaration(node)) return [...importedValues(node).keys()]
  const named =
    ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || (ts.isFunctionDeclaration(node) && node.body)
  return named && node.name ? [node.name.text] : []
}

export function declarationOf(node: ts.Statement): Declaration {
  let expression = ts.isExpressionStatement(node) ? node.expression : undefined
  while (expression && ts.isParenthesizedExpression(expression)) expression = expression.expression
  return {
    values: valuesOf(node),
    types: ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) ? [node.name.text] : [],
    assigned: expression && ts.isBinaryExpression(expression) ? assignedNames(expression) : [],
  }
}

export function isReference(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node } = node.parent
  return ts.isShorthandPropertyAssignment(parent) || (parent.name !== node && parent.propertyName !== node)
}

/** The names that `root` uses, shadowed or not. Those in functions are left out unless `deep`. */
export function referencesIn(root: ts.Node, deep: boolean = true, found: Set<string> = new Set()): Set<string> {
  if (ts.isIdentifier(root) && isReference(root)) found.add(root.text)
  if (deep || !ts.isFunctionLike(root)) root.forEachChild((child) => void referencesIn(child, deep, found))
  return found
}

/** The variables, parameters and functions that `root` declares, at any depth. */
export function boundIn(root: ts.Node, found: Set<string> = new Set()): Set<string> {
  const binds = ts.isVariableDeclaration(root) || ts.isParameter(root) || ts.isFunctionDeclaration(root)
  if (binds && root.name) for (const name of boundNames(root.name)) found.add(name)
  root.forEachChild((child) => void boundIn(child, found))
  return found
}

/** A statement without `export` or `export default`. */
export function unexported(text: string): string {
  return text.replace(
    /^export\s+(default\s+(?=(async\s+)?function[\s*]+[\w$]|(abstract\s+)?class\s+(?!extends\b)[\w$])|(?!default\b))/,
    '',
  )
}

/** The same declaration as an assignment to variables that exist already. */
export function asAssignment(node: ts.Statement): string {
  if (ts.isVariableStatement(node)) {
    const parts = node.declarationList.declarations.map(({ name, initializer }) => {
      const assignment = `${name.getText()} = ${initializer?.getText() ?? 'undefined'}`
      return ts.isObjectBindingPattern(name) ? `(${assignment})` : assignment
    })
    return parts.join(', ')
  }
  const [name] = valuesOf(node)
  const code = unexported(node.getText())
  // An enum or an abstract class cannot be written as an expression.
  return /^(async|function|class)\b/.test(code)
    ? `${name} = ${code}`
    : `${name} = (() => {\n${code}\nreturn ${name}\n})()`
}
