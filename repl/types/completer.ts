import path from 'node:path'
import type { LanguageService } from 'typescript'
import { createService } from './checker'
import { forwardSlashes, globalDeclarations } from './project'
import type { Completions } from './protocol'

/** Completes at the prompt from types. ts-node hides its language service, so this runs one on its compiler and settings. */
export class Completer {
  /** A made-up file in the folder from which the entries' imports are resolved. */
  private entries = ''
  private readonly texts = new Map([
    [forwardSlashes(path.resolve('prompt-globals.teeter.d.ts')), globalDeclarations(['teeter', 'teeter/testing'])],
  ])
  private version = 0
  private readonly language: LanguageService

  constructor() {
    const { config } = createService()
    const ts: typeof import('typescript') = require('typescript')
    const read = (file: string): string | undefined => this.texts.get(file) ?? ts.sys.readFile(file)
    this.language = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => config.options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [...this.texts.keys()],
      getScriptVersion: (file) =>
        String(file === this.entries ? this.version : ts.sys.getModifiedTime?.(file)?.getTime()),
      getScriptSnapshot: (file) => {
        const text = read(file)
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text)
      },
    })
  }

  complete(preceding: string, input: string, cursor: number, directory: string = '.'): Completions {
    this.texts.delete(this.entries)
    this.entries = forwardSlashes(path.resolve(directory, 'prompt-entries.teeter.ts'))
    const head = `${preceding}\n;`
    this.texts.set(this.entries, head + input)
    this.version++
    const found = this.language.getCompletionsAtPosition(this.entries, head.length + cursor, {})
    const word = /[\p{ID_Continue}$]*$/u.exec(input.slice(0, cursor))![0]
    const span = found?.optionalReplacementSpan
    const start = span ? Math.max(0, span.start - head.length) : cursor - word.length
    const typed = input.slice(start, cursor)
    // A `warning` is a mere word from elsewhere in the text.
    const names = (found?.entries ?? []).filter(({ name, kind }) => kind !== 'warning' && name.startsWith(typed))
    return { start, names: [...new Set(names.map(({ name }) => name))] }
  }
}
