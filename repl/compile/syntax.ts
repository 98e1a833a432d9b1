import type { AnyNode, Identifier, Literal, Program } from 'acorn'
import { CompileError } from './compile-error'
import { parseJavaScript } from './dialect'
import { offsetAt, type Position } from './positions'
import type { Transpiled } from './transpile'

export function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value)
}

/** The variables that a declaration or a pattern binds. */
export function declaredNames(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => declaredNames(part.type === 'Property' ? part.value : part))
    case 'ArrayPattern':
      return pattern.elements.flatMap(declaredNames)
    case 'AssignmentPattern':
      return declaredNames(pattern.left)
    case 'RestElement':
      return declaredNames(pattern.argument)
    case 'VariableDeclaration':
      return pattern.declarations.flatMap(({ id }) => declaredNames(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredNames(pattern.id)
    default:
      return []
  }
}

/** Acorn finds a few errors that the transpiler misses, such as a bad regular expression. */
export function parseTranspiled({ code, originalPosition }: Transpiled, source: string, file: string): Program {
  try {
    return parseJavaScript(code, file)
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: Position }
    if (!loc) throw error
    const offset = offsetAt(source, originalPosition(loc.line, loc.column))
    throw new CompileError(message.replace(/ \(\d+:\d+\)$/, ''), file, source, offset)
  }
}
