import path from 'node:path'
import { create, type Service, TSError } from 'ts-node'
import type { Diagnostic, DiagnosticMessageChain } from 'typescript'
import { installation } from '../installation'
import { compilerOptions, forwardSlashes, globalDeclarations } from './project'
import type { SourceFile, TypeWarning } from './protocol'

const CANNOT_FIND_MODULE = 2307
/** `No overload matches this call`, and the headings under it. */
const OVERLOAD_HEADINGS = [2769, 2770, 2772]
/** Errors about syntax that the loader allows: `import` of a .ts path, and `export =` among ES modules. */
const HARMLESS = [5096, 5097, 1202, 1203]
/** A missing annotation is no mistake. Switching `noImplicitAny` off would also change what is inferred. */
const IMPLICIT_ANY = [7005, 7006, 7008, 7010, 7011, 7015, 7016, 7017, 7018, 7019, 7022, 7023, 7024, 7031, 7034, 7053]

/** ts-node with Teeter's own compiler and settings. The user's tsconfig.json is ignored. */
export function createService(): Service {
  return create({
    cwd: installation().root,
    compiler: require.resolve('typescript'),
    skipProject: true,
    transpileOnly: false,
    typeCheck: true,
    ignoreDiagnostics: [...HARMLESS, ...IMPLICIT_ANY],
    compilerOptions: compilerOptions(),
  })
}

/** The compiler's message without its list of overloads, and with a widget's long type shortened to its name. */
function gistOf(message: string | DiagnosticMessageChain): string {
  if (typeof message === 'string') return message.replace(/(?<=[tT]ype )'([\w.]+)<[^']{60,}'/g, "'$1<…>'")
  const [detail] = message.next ?? []
  if (!detail) return gistOf(message.messageText)
  return OVERLOAD_HEADINGS.includes(message.code) ? gistOf(detail) : `${gistOf(message.messageText)}\n${gistOf(detail)}`
}

/** Finds the type errors of scripts. Between checks ts-node keeps all that it has read. */
export class Checker {
  private readonly globals: SourceFile = {
    file: path.join(installation().root, 'script-globals.ts'),
    source: globalDeclarations(['teeter']),
  }
  private service: Service | undefined

  check(files: readonly SourceFile[]): TypeWarning[] {
    const fresh = !this.service
    const service = this.service ?? this.start()
    const diagnostics = files.flatMap((file) =>
      this.diagnose(service, file).filter(() => /\.[cm]?ts$/i.test(file.file)),
    )
    // It also remembers which files do not exist, and one may have been made or installed since.
    if (!fresh && diagnostics.some(({ code }) => code === CANNOT_FIND_MODULE)) {
      this.service = undefined
      return this.check(files)
    }
    return diagnostics.map(({ file, start = 0, messageText }) => ({
      file: files.find((given) => forwardSlashes(given.file) === file?.fileName)!.file,
      offset: start,
      message: gistOf(messageText),
    }))
  }

  private start(): Service {
    this.service = createService()
    this.diagnose(this.service, this.globals)
    return this.service
  }

  /** Compiling a file is the only way to tell ts-node of its new text. */
  private diagnose(service: Service, { file, source }: SourceFile): readonly Diagnostic[] {
    try {
      service.compile(source, file)
      return []
    } catch (error) {
      if (error instanceof TSError) return error.diagnostics
      // JSON and declaration files have no output. ts-node throws for that, but only after it has stored their text.
      if (/\.(json|d\.[cm]?ts)$/i.test(file)) return []
      throw error
    }
  }
}
