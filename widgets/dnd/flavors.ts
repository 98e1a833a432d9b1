import { fileURLToPath, pathToFileURL } from 'node:url'
import { type Icon, icon, linesOf, type Transfer } from '../../runtime/kit'

// The forms that a transfer can be taken in, beyond those that it came in.

/** Much that is not meant as a URI would pass for one, such as `std::map` or `localhost:3000`. */
const URI = /^(?:[a-z][a-z\d+.-]*:\/\/|(?:file|mailto|tel|sms|geo|urn|news|magnet|data):)\S+$/i
const IMAGE_FILE = /\.(?:png|jpe?g|gif|webp|svg)$/i

/** The addresses in what was dragged, if it is a `URL` or a list of nothing else. */
export function hrefsIn(data: unknown): string[] {
  const urls: readonly unknown[] = Array.isArray(data) ? data : [data]
  return urls.every((url) => url instanceof URL) ? urls.map(({ href }) => href) : []
}

/** As `text/uri-list` has them: one to a line, with comments after `#`. */
function urisInText(text: string): string[] {
  const lines = linesOf(text)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'))
  return lines.every((line) => URI.test(line) && URL.canParse(line)) ? lines : []
}

export function urisOf({ data, text, files }: Transfer): string[] {
  if (files.length > 0) return files.map((path) => pathToFileURL(path).href)
  const hrefs = hrefsIn(data)
  return hrefs.length > 0 ? hrefs : urisInText(text ?? '')
}

function imageFileOf(transfer: Transfer): string | undefined {
  const [uri, ...more] = transfer.source ? [] : urisOf(transfer)
  return uri?.startsWith('file:///') && more.length === 0 && IMAGE_FILE.test(uri) ? uri : undefined
}

export function hasImage(transfer: Transfer): boolean {
  return Boolean(transfer.image ?? imageFileOf(transfer))
}

/** Throws for an image file that cannot be read. */
export function imageOf(transfer: Transfer): Icon | null {
  const file = imageFileOf(transfer)
  return transfer.image ?? (file ? icon(fileURLToPath(file)) : null)
}
