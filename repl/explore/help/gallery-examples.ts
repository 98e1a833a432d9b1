import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { installation } from '../../installation'

export interface GalleryExample {
  /** The kind, or the subject, that it shows. */
  readonly name: string
  readonly family: string
  readonly file: string
}

/** The examples that the gallery, the reference and `help` all show. */
export function galleryExamples(): GalleryExample[] {
  const gallery = join(installation().root, 'scripts', 'gallery')
  return readdirSync(gallery).flatMap((family) =>
    readdirSync(join(gallery, family))
      .filter((file) => file !== 'index.ts')
      .map((file) => {
        const name = file.replace(/\.ts$/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
        return { name, family, file: join(gallery, family, file) }
      }),
  )
}

/** An example as entries for the prompt: without its imports and its function, and added to `stage`. */
export function asEntries({ file }: GalleryExample): string {
  const source = readFileSync(file, 'utf8').replaceAll('\r\n', '\n')
  const [, preamble = '', body = ''] =
    /^(.*?)export default function example\(\): Widget \{\n(.*)\n\}\s*$/s.exec(source) ?? []
  const statements = body.replace(/^ {2}/gm, '').replace(/^return (.*)/ms, 'add!(stage, $1)')
  return `${preamble.replace(/^import [^;]*? from 'teeter'\n/gm, '').trim()}\n${statements}`.trim()
}
