// Brings dist/ up to date; with --types, its declarations too.
const { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } = require('node:fs')
const { dirname } = require('node:path')
const { STAMP, TYPES, fingerprint, isCurrent } = require('./built')
const { bundle } = require('./bundle')
const { takeTurn } = require('./turn')

/**
 * A Teeter that starts meanwhile sees the old file or the new one.
 * @param {string} path
 * @param {string} text
 */
function replaceFile(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(`${path}.new`, text)
  renameSync(`${path}.new`, path)
}

function buildCode() {
  const source = fingerprint()
  const files = bundle()
  rmSync(TYPES, { recursive: true, force: true })
  for (const [path, text] of files) replaceFile(path, text)
  replaceFile(STAMP, source)
}

function buildTypes() {
  process.stderr.write('teeter: writing type declarations\n')
  require('./declarations').writeDeclarations()
}

takeTurn(() => {
  try {
    if (!isCurrent()) buildCode()
    if (process.argv.includes('--types') && !existsSync(TYPES)) buildTypes()
  } catch (error) {
    // esbuild has printed its own.
    if (!(error instanceof Error && 'errors' in error)) console.error(error)
    process.exitCode = 1
  }
})
