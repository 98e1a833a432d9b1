import ts from 'typescript'

/** Past this many characters, a signature gives up detail to stay readable. */
const LONGEST = 120

/** Source text on one line, without its comments and `readonly`. */
function oneLine(source: string): string {
  return source
    .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '')
    .replace(/-?\breadonly /g, '')
    .replace(/,?\s*\n\s*([)\]>])/g, '$1')
    .replace(/([([<])\s*\n\s*/g, '$1')
    .replace(/(?<=[^\s{,;|&?:=])[ \t]*\n\s*(?=[\w[])/g, '; ')
    .replace(/\s+/g, ' ')
    .replace(/^\| /, '')
    .replace(/NoInfer<((?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*)>/g, '$1')
    .trim()
}

function parameterName({ name, dotDotDotToken, questionToken, initializer }: ts.ParameterDeclaration): string {
  const word = ts.isIdentifier(name) ? name.text.replace(/^_/, '') : keysOf(name)
  return `${dotDotDotToken ? '...' : ''}${word}${questionToken || initializer ? '?' : ''}`
}

function keysOf(pattern: ts.BindingPattern): string {
  const keys = pattern.elements.map((key) => (ts.isBindingElement(key) ? (key.propertyName ?? key.name).getText() : ''))
  return ts.isArrayBindingPattern(pattern) ? `[${keys.join(', ')}]` : `{ ${keys.join(', ')} }`
}

/** A call as its author wrote it. A long one loses its type parameters, then its longest types one by one. */
export function spellCall(name: string, declaration: ts.SignatureDeclarationBase): string {
  const parameters = declaration.parameters.filter((parameter) => parameter.name.getText() !== 'this')
  const types = [...parameters, declaration].map(({ type }) => (type ? `: ${oneLine(type.getText())}` : ''))
  const spell = (generics = ''): string =>
    `${name}${generics}(${parameters.map((parameter, i) => parameterName(parameter) + types[i]).join(', ')})${types.at(-1)}`
  const generics = declaration.typeParameters?.map((parameter) => oneLine(parameter.getText()).replace(/^const /, ''))
  const whole = spell(generics && `<${generics.join(', ')}>`)
  if (whole.length <= LONGEST) return whole
  while (spell().length > LONGEST && types.some(Boolean))
    types[types.indexOf(types.reduce((a, b) => (b.length > a.length ? b : a)))] = ''
  return spell()
}

/** A field of an interface, with its type if that is easy to read in a table. */
export function spellField(name: string, declaration: ts.Declaration): string {
  if (ts.isMethodSignature(declaration)) return spellCall(name, declaration)
  const type = ts.isPropertySignature(declaration) ? declaration.type : undefined
  if (!type) return name
  if (ts.isMappedTypeNode(type) && type.type) {
    const entry = ts.isFunctionTypeNode(type.type)
      ? `[name](${type.type.parameters.map(parameterName).join(', ')})`
      : '[name]: ...'
    return `${name}: { ${entry} }`
  }
  const written = oneLine(type.getText())
  // A type parameter, such as `O`, means nothing away from its interface.
  return written.length > LONGEST / 2 || /\b(?!W)([A-Z]|Base)\b/.test(written) ? name : `${name}: ${written}`
}
