import ts from 'typescript'
import { requirePackage } from '../scripts/packages'
import { asAssignment, declarationOf, importedValues, referencesIn, unexported } from './declarations'

const MODULES = ['teeter', 'teeter/testing']

function moduleOf(name: string): string | undefined {
  return MODULES.find((id) => Object.hasOwn(requirePackage(id) as object, name))
}

/** The source of each name that a declaration binds. Only two imports of the same thing count as equal. */
function meaningsOf(node: ts.Statement): Map<string, unknown> {
  return ts.isImportDeclaration(node)
    ? importedValues(node)
    : new Map(declarationOf(node).values.map((name) => [name, node]))
}

/** Without semicolons, a statement that starts so would go on from the one before. */
function guarded(statement: string): string {
  return /^[([`+\-/<]/.test(statement) ? `;${statement}` : statement
}

/**
 * Writes entries as one script with the meaning that they had one after another, changing as little as it can.
 * A name that is declared twice becomes one variable that is assigned twice, as it was at the prompt.
 */
export class ScriptWriter {
  private readonly meanings = new Map<string, Set<unknown>>()
  private readonly lastOfType = new Map<string, ts.Statement>()
  private readonly declared = new Set<string>()
  private readonly used = new Set<string>()
  /** Built-in names that were used as such, and then declared. They are variables from the start. */
  private readonly shadowed = new Set<string>()

  constructor(private readonly entries: readonly ts.SourceFile[]) {
    for (const node of entries.flatMap(({ statements }) => [...statements])) {
      for (const name of declarationOf(node).types) this.lastOfType.set(name, node)
      for (const [name, meaning] of meaningsOf(node))
        this.meanings.set(name, (this.meanings.get(name) ?? new Set()).add(meaning))
    }
  }

  write(): string {
    const body = this.entries.map((entry) => this.entry(entry)).filter(Boolean)
    const builtIns = [...this.used].filter((name) => !this.declared.has(name) || this.shadowed.has(name)).sort()
    const imports = MODULES.flatMap((id) => {
      const names = builtIns.filter((name) => moduleOf(name) === id)
      const listed = names.map((name) => (this.shadowed.has(name) ? `${name} as builtIn_${name}` : name))
      return names.length > 0 ? [`import { ${listed.join(', ')} } from '${id}'`] : []
    })
    const shadows = [...this.shadowed].map(
      (name) => `let ${name}: any = ${moduleOf(name) ? 'builtIn_' : 'globalThis.'}${name}`,
    )
    return `${[[...imports, ...shadows].join('\n'), body.join('\n')].filter(Boolean).join('\n\n')}\n`
  }

  private entry(file: ts.SourceFile): string {
    const hoisted: string[] = []
    let text = ''
    for (const node of file.statements) {
      const lead = file.text.slice(node.pos, node.getStart())
      const statements = this.statement(node)
      const changed = statements[0] !== unexported(node.getText())
      const code = statements.map((each) => (changed || !text ? guarded(each) : each)).join('\n')
      const sharesLine = /^[ \t]*[^\s/]/.test(file.text.slice(node.end))
      // A function that has become an assignment is no longer hoisted by itself.
      if (changed && text && ts.isFunctionDeclaration(node)) hoisted.push(`${lead.trimStart()}${code}`)
      else
        text +=
          lead + code + (changed && (sharesLine || node.getText().endsWith(';')) && !code.endsWith(';') ? ';' : '')
    }
    return [...hoisted, (text + file.endOfFileToken.getFullText()).trim()].join('\n').trim()
  }

  /** The statements that take the place of `node`. */
  private statement(node: ts.Statement): string[] {
    const { values, types, assigned } = declarationOf(node)
    if (ts.isExportDeclaration(node) || types.some((name) => this.lastOfType.get(name) !== node)) return []
    const isOverload = ts.isFunctionDeclaration(node) && !node.body
    if (isOverload && node.name && !this.isSettled(node.name.text)) return []
    const text = unexported(node.getText()).replace(/^export\s+default\s+/, 'void ')
    referencesIn(node, true, this.used)

    const repeated = ts.isImportDeclaration(node)
      ? values.filter((name) => this.declared.has(name) && this.isSettled(name))
      : []
    const fresh = this.introduce([...values, ...assigned.filter((name) => !(name in globalThis))], node)
    const lets = fresh.length > 0 ? [`let ${fresh.join(', ')}`] : []
    if (values.length === 0)
      return fresh.length === 1 && text.startsWith(`${fresh[0]} =`) ? [`let ${text}`] : [...lets, text]

    const allFresh = fresh.length === values.length
    if (allFresh && values.every((name) => this.isSettled(name))) return [text]
    if (allFresh && ts.isVariableStatement(node)) return [text.replace(/^(const|var)\b/, 'let')]
    if (!ts.isImportDeclaration(node)) return allFresh ? [`let ${asAssignment(node)}`] : [...lets, asAssignment(node)]
    const wanted = [...importedValues(node)].filter(([name]) => !repeated.includes(name))
    return wanted.map(([name, value]) => `${fresh.includes(name) ? 'let ' : ''}${name} = ${value}`)
  }

  /** Whether a name has one meaning throughout. */
  private isSettled(name: string): boolean {
    return this.meanings.get(name)?.size === 1
  }

  /** Notes that `names` are declared from here on, and gives those that the script has yet to declare. */
  private introduce(names: readonly string[], node: ts.Statement): string[] {
    const introduced = [...new Set(names)].filter((name) => !this.declared.has(name))
    for (const name of introduced) {
      this.declared.add(name)
      const isBuiltIn = moduleOf(name) !== undefined || name in globalThis
      const importsItself =
        this.isSettled(name) && meaningsOf(node).get(name) === `(await import('${moduleOf(name)}')).${name}`
      if (isBuiltIn && this.used.has(name) && !importsItself) this.shadowed.add(name)
    }
    return introduced.filter((name) => !this.shadowed.has(name))
  }
}
