export interface SourceFile {
  readonly file: string
  readonly source: string
}

export interface TypeWarning {
  readonly file: string
  readonly offset: number
  readonly message: string
}

export interface Completions {
  /** Where in the input the word being completed starts. */
  readonly start: number
  readonly names: string[]
}

/** What the worker can be asked. */
export interface TypeService {
  /** `files` has each file after those that it imports. */
  check(files: readonly SourceFile[]): TypeWarning[]
  /** Imports start from `directory`, which by default is the current one. */
  complete(preceding: string, input: string, cursor: number, directory?: string): Completions
}

export interface Question<Method extends keyof TypeService = keyof TypeService> {
  readonly id: number
  readonly method: Method
  readonly parameters: Parameters<TypeService[Method]>
}

export type Answer = { readonly id: number } & ({ readonly result: unknown } | { readonly failure: string })
