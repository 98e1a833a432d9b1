import { CompileError, syntaxError } from './compile-error'
import { isJavaScript, type Output, type TranspileOptions } from './dialect'

/** Translates with Teeter's own pinned compiler, whichever the user's project has. */
export function transpileWithTypeScript(source: string, file: string, options: TranspileOptions): Output {
  const ts: typeof import('typescript') = require('typescript')
  let result: import('typescript').TranspileOutput
  try {
    result = ts.transpileModule(source, {
      // The real extension would choose a module format.
      fileName: isJavaScript(file) ? 'script.js' : 'script.ts',
      reportDiagnostics: true,
      compilerOptions: {
        target: ts.ScriptTarget.ES2023,
        module: ts.ModuleKind.Preserve,
        moduleDetection: ts.ModuleDetectionKind.Force,
        verbatimModuleSyntax: options.keepImports ?? false,
        newLine: ts.NewLineKind.LineFeed,
        sourceMap: true,
      },
    })
  } catch (error) {
    if (error instanceof RangeError) throw new CompileError('The code is nested too deeply.', file, source, 0)
    throw error
  }
  const [problem] = result.diagnostics ?? []
  if (problem) {
    const { start = 0, length = 0, messageText } = problem
    throw syntaxError(ts.flattenDiagnosticMessageText(messageText, ' '), file, source, start, start + length)
  }
  return {
    code: result.outputText.replace(/\/\/# sourceMappingURL=\S*$/, ''),
    mappings: JSON.parse(result.sourceMapText!).mappings,
  }
}
