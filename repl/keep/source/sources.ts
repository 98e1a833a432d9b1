import { dirname } from 'node:path'
import ts from 'typescript'
import type { CallSite } from '../../../runtime/errors/call-site'
import { printable } from '../../../runtime/errors/printable'
import { TeeterError } from '../../../runtime/errors/teeter-error'
import { type Code, registeredFrames } from '../../compile/code-registry'
import { offsetAt } from '../../compile/positions'
import { shortPath } from '../../report/output'
import { teeterExports } from '../../scripts/packages'
import { resolveImport } from '../../scripts/resolve'
import { SourceFiles } from '../../scripts/source-files'
import { bare, callOf, findAll, isConstant } from './syntax'

const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  allowNonTsExtensions: true,
  noLib: true,
  types: [],
  target: ts.ScriptTarget.Latest,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
}

function localFile(specifier: string, from: string): string | undefined {
  try {
    if (!/^[./#]|^file:/.test(specifier)) return undefined
    const target = resolveImport(specifier, dirname(from), 'import', new SourceFiles())
    return target.local ? target.file : undefined
  } catch (error) {
    if (error instanceof TeeterError) return undefined
    throw error
  }
}

/** A program of these texts alone. It knows what each name refers to, and nothing of packages or globals. */
function programOf(texts: readonly Code[]): ts.Program {
  const slashed = (file: string): string => file.replaceAll('\\', '/')
  const byName = new Map(texts.map(({ file, source }) => [slashed(file), source]))
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(OPTIONS),
    getSourceFile: (name, version) =>
      byName.has(name) ? ts.createSourceFile(name, byName.get(name)!, version, true) : undefined,
    resolveModuleNameLiterals: (specifiers, from) =>
      specifiers.map(({ text }) => {
        const resolvedFileName = slashed(localFile(text, from) ?? '')
        const extension = /\.[cm]?js$/.test(resolvedFileName) ? ts.Extension.Js : ts.Extension.Ts
        return { resolvedModule: byName.has(resolvedFileName) ? { resolvedFileName, extension } : undefined }
      }),
  }
  return ts.createProgram([...byName.keys()], OPTIONS, host)
}

/** Whether a declaration takes its value from `'teeter'`, by `import` or by `require`. */
export function isFromTeeter(declaration: ts.Node): boolean {
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isVariableDeclaration(node),
  )
  const from = statement && (ts.isImportDeclaration(statement) ? statement.moduleSpecifier : statement.initializer)
  return from !== undefined && /^((require|await import)\()?['"]teeter['"]\)?$/.test(from.getText())
}

/** Parsed texts, such as the files of one run as it read them. */
export class Sources {
  /** Each with its path. */
  readonly files: ReadonlyMap<ts.SourceFile, string>
  private readonly checker: ts.TypeChecker
  private readonly identifiers = new Map<string, ts.Identifier[]>()

  constructor(texts: readonly Code[]) {
    const program = programOf(texts)
    this.files = new Map(texts.map(({ file }) => [program.getSourceFile(file)!, file]))
    this.checker = program.getTypeChecker()
    for (const name of this.all(ts.isIdentifier)) {
      if (!this.identifiers.get(name.text)?.push(name)) this.identifiers.set(name.text, [name])
    }
  }

  all<T extends ts.Node>(test: (node: ts.Node) => node is T): T[] {
    return [...this.files.keys()].flatMap((file) => findAll(file, test))
  }

  named(name: string): readonly ts.Identifier[] {
    return this.identifiers.get(name) ?? []
  }

  /** `app.ts:12` */
  placeOf(node: ts.Node): string {
    const file = node.getSourceFile()
    const { line } = file.getLineAndCharacterOfPosition(node.getStart())
    return printable(`${shortPath(this.files.get(file)!)}:${line + 1}`)
  }

  /** The innermost call in these files that led to `site`. */
  callAt(site: CallSite | undefined): ts.CallExpression | undefined {
    const [frame] = site ? registeredFrames(site) : []
    const file = frame && [...this.files].find(([{ text }, path]) => path === frame.file && text === frame.source)?.[0]
    if (!file) return undefined
    const offset = offsetAt(file.text, frame)
    const misses = (node: ts.Node): boolean => offset < node.getStart() || offset >= node.end
    return findAll(file, ts.isCallExpression, misses).findLast((call) => offset < call.arguments.pos)
  }

  /** Follows imports between these files. A global has no declaration. */
  declarationOf(name: ts.Identifier): ts.Declaration | undefined {
    const { checker } = this
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name
    return this.follow(
      isShorthand ? checker.getShorthandAssignmentValueSymbol(name.parent) : checker.getSymbolAtLocation(name),
    )
  }

  /** What a name would refer to if it were written at `place`. */
  lookUp(name: string, place: ts.Node): ts.Declaration | undefined {
    return this.follow(this.checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true))
  }

  /** The names that refer to a declaration, those in imports and exports among them. */
  referencesTo(declaration: ts.NamedDeclaration): ts.Identifier[] {
    const refers = (name: ts.Identifier): boolean =>
      name !== declaration.name && this.declarationOf(name) === declaration
    const imported = this.all((node) => ts.isImportSpecifier(node) || ts.isImportClause(node))
    const aliases = imported.flatMap(({ name }) => (name && refers(name) ? [name.text] : []))
    return [...new Set([declaration.name?.getText() ?? '', ...aliases])].flatMap((name) =>
      this.named(name).filter(refers),
    )
  }

  /** The references that are evaluated. */
  usesOf(declaration: ts.NamedDeclaration): ts.Identifier[] {
    const isIdle = (node: ts.Node): boolean =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isTypeReferenceNode(node) ||
      ts.isTypeQueryNode(node)
    return this.referencesTo(declaration).filter((name) => !ts.findAncestor(name, isIdle))
  }

  /** The expression behind any constants. With `exclusive`, it stops at a constant that is also used elsewhere. */
  behind(expression: ts.Node, { exclusive = false } = {}, depth: number = 0): ts.Node {
    const node = bare(expression)
    const name = ts.isPropertyAccessExpression(node) ? node.name : node
    const declaration = ts.isIdentifier(name) && depth < 20 ? this.declarationOf(name) : undefined
    if (!isConstant(declaration) || (exclusive && this.usesOf(declaration).length > 1)) return node
    return this.behind(declaration.initializer, { exclusive }, depth + 1)
  }

  /** The export of Teeter's that an expression names, however it was imported. */
  teeterNameOf(expression: ts.Node): string | undefined {
    const node = bare(expression)
    const variable = ts.isPropertyAccessExpression(node) ? node.expression : node
    if (!ts.isIdentifier(variable)) return undefined
    const declaration = this.declarationOf(variable)
    if (!declaration)
      return variable === node && Object.hasOwn(teeterExports(), variable.text) ? variable.text : undefined
    if (!isFromTeeter(declaration)) return undefined
    if (ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration))
      return variable === node ? (declaration.propertyName ?? declaration.name).getText() : undefined
    return ts.isPropertyAccessExpression(node) ? node.name.text : undefined
  }

  /** The only call of a function, or of the class whose construction runs `code`. */
  onlyCallOf(code: ts.Node): ts.Node | undefined {
    const isMember = ts.isConstructorDeclaration(code) || ts.isPropertyDeclaration(code)
    const holder = isMember || isConstant(code.parent) ? code.parent : code
    const { name } = holder as ts.NamedDeclaration
    if (!name || ts.isFunctionExpression(holder)) return callOf(code)
    // The type of a method's receiver may be unknown, so its name has to do.
    const uses = ts.isMethodDeclaration(holder)
      ? this.named(name.getText()).filter((other) => other !== name)
      : this.usesOf(holder as ts.NamedDeclaration)
    return uses.length === 1 ? callOf(uses[0]!) : undefined
  }

  private follow(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol
    return target?.valueDeclaration ?? symbol?.declarations?.[0]
  }
}
