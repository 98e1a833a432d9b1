import { readFileSync } from 'node:fs'
import path from 'node:path'
import { unescape as unescapeUrl } from 'node:querystring'
import { shortPath } from '../report/output'
import { type Contents, isWithin } from './contents'
import { filesIn, kindOf, mayHoldSecrets } from './folders'
import { linksIn, type Reference } from './references'
import { asPath, UNKNOWN } from './static-paths'

/** Teeter looks for these beside the script, as icons and as the pages of an `editorPane`. */
const SHOWN = /\.(svg|png|jpe?g|gif|webp|bmp|ico|html?)$/i
const MARKUP = /\.(svg|html?)$/i

/** Decides which of the files that a program names are packed. A folder is packed only if the user asks for it. */
export class DataFiles {
  readonly files: Set<string> = new Set()
  private readonly includedFolders: string[] = []
  /** A later reference or an --include may yet bring in the file that a warning is about. */
  private readonly warnings: Array<{ readonly text: string; readonly unless?: string }> = []

  /** `home` is the folder of the main script. `onAdded` hears of each file once. */
  constructor(
    private readonly contents: Contents,
    private readonly home: string,
    private readonly onAdded: (file: string) => void,
  ) {}

  add(file: string): void {
    if (this.files.has(file)) return
    this.files.add(file)
    this.contents.copy(path.join(this.contents.follow(path.dirname(file)), path.basename(file)), { writable: true })
    if (MARKUP.test(file)) this.addLinks(readFileSync(file, 'utf8'), path.dirname(file), () => shortPath(file))
    this.onAdded(file)
  }

  /** A file that is named is taken whatever it holds. A folder gives up nothing that is hidden or may be secret. */
  include(named: string, output: string | undefined): void {
    if (kindOf(named) === 'file') this.add(named)
    else this.includeFolder(named, output)
  }

  private includeFolder(named: string, output: string | undefined): void {
    this.includedFolders.push(named)
    const accepts = (file: string, isLink: boolean): boolean => {
      const name = path.basename(file)
      if (file === output || name === 'node_modules') return false
      const reason = mayHoldSecrets(file) ? 'may hold secrets' : name[0] === '.' ? 'is hidden' : isLink && 'is a link'
      if (reason) this.leaveOut(file, `${shortPath(file)} ${reason}`)
      return !reason
    }
    for (const file of filesIn(named, accepts)) this.add(file)
  }

  /** Whether a file, or all that a computed path could name, is included. */
  covers(pattern: string): boolean {
    const known = pattern.split(UNKNOWN)[0]!
    return this.files.has(pattern) || this.includedFolders.some((folder) => isWithin(known, folder))
  }

  /** Takes a string from the code at `place`, if it names a file. */
  consider(reference: Reference, place: () => string): void {
    const { text, anchored, use } = reference
    if (anchored) this.considerOwn(path.resolve(asPath(text)), reference, place)
    else if (use === 'start') this.warnOfStart(text, place)
    else if (/<\w/.test(text)) this.addLinks(text, this.home, place)
    else if (use !== 'write' && !/^[a-z][\w+.-]+:|\n/i.test(text)) this.considerPlain(reference, place)
  }

  /** The warnings that still stand. */
  finish(): string[] {
    const settled = (about: string): boolean =>
      about.includes(UNKNOWN) ? this.covers(about) : this.files.has(about) || this.includedFolders.includes(about)
    return this.warnings.filter(({ unless }) => !(unless && settled(unless))).map(({ text }) => text)
  }

  private leaveOut(file: string, why: string): void {
    this.warnings.push({ text: `${why}, so it is left out. To pack it: --include ${shortPath(file)}`, unless: file })
  }

  private warnOfComputed(pattern: string, place: () => string): void {
    const text = `${place()}: a path is computed (${shortPath(pattern)}). Name its files or their folder with --include.`
    this.warnings.push({ text, unless: pattern })
  }

  private warnOfStart(script: string, place: () => string): void {
    // A worker may be given its code.
    if (/[\n(]/.test(script)) return
    const text = `${place()}: the script of a worker or child is included only if its path starts at __dirname or import.meta.url.`
    this.warnings.push({ text })
  }

  /** A path that starts at the module's own folder. */
  private considerOwn(file: string, { use }: Reference, place: () => string): void {
    const kind = kindOf(file)
    const name = shortPath(file) || '.'
    if (use === 'write') {
      const advice = 'Keep what must last in a preference, or in a folder that the user chooses.'
      this.warnings.push({ text: `${place()}: what is written to ${name} goes to a cache, and may be lost. ${advice}` })
    } else if (file.includes(UNKNOWN)) this.warnOfComputed(file, place)
    else if (kind === 'folder') {
      const text = `${place()}: the folder ${name} is used in a way that cannot be followed. Name it or its files with --include.`
      this.warnings.push({ text, unless: path.join(file, UNKNOWN) })
    } else if (!kind) this.warnings.push({ text: `${place()}: there is no file ${name} to include.` })
    else if (mayHoldSecrets(file)) this.leaveOut(file, `${place()}: ${name} may hold secrets`)
    else this.add(file)
  }

  /** Any other string. Most are not paths at all. */
  private considerPlain({ text, use }: Reference, place: () => string): void {
    const file = path.resolve(this.home, text)
    const isShown = SHOWN.test(text) && use !== 'read'
    if (text.includes(UNKNOWN)) {
      // A file chooser's filter, such as *.png, says nothing of a folder.
      if (isShown && /[\\/]/.test(text) && !path.isAbsolute(text)) this.warnOfComputed(file, place)
      return
    }
    if (kindOf(file) !== 'file' && !(use === 'read' && kindOf(file))) return
    if (path.isAbsolute(text)) {
      this.warnings.push({
        text: `${place()}: ${text} is an absolute path, so it is read from the machine that runs the program.`,
      })
    } else if (isShown) this.add(file)
    else {
      const advice = `To pack it, write join(__dirname, '${text}').`
      const warning = `${place()}: ${text} is read from the current folder, so it is not included. ${advice}`
      this.warnings.push({ text: warning, ...(use !== 'read' && { unless: file }) })
    }
  }

  private addLinks(markup: string, folder: string, place: () => string): void {
    for (const link of linksIn(markup)) {
      const address = link.replace(/[#?].*/, '')
      if (!SHOWN.test(address) || /^[a-z][\w+.-]+:/i.test(address) || path.isAbsolute(address)) continue
      const file = path.resolve(folder, unescapeUrl(address))
      if (file.includes(UNKNOWN)) this.warnOfComputed(file, place)
      else if (kindOf(file) === 'file') this.add(file)
    }
  }
}
