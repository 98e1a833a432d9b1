// Refreshes api.txt and the lists of names in bin/. With --check it only fails if something listed has gone.

import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { COMMANDS, PROMPT } from '../repl/cli/commands'
import { BUILT_IN_COMMANDS } from '../repl/prompt/commands/built-in'
import { ROOT } from '../repl/setup/bootstrap/built'
import { MODULES, nameLists } from '../repl/setup/bootstrap/bundle'
import { isKind } from '../runtime/kinds/define'
import * as testing from '../runtime/testing/index'
import { kindNamed } from '../runtime/widget/registry'
import { FORMER_NAMES } from '../widgets/former-names'
import * as teeter from '../widgets/index'
import * as kit from '../widgets/kit'
import { readListing, without, writeListing } from './api-listing'
import { Exports, isType } from './exports'

const LISTING = join(ROOT, 'api.txt')

function values(module: string, exports: object): string[] {
  return Object.entries(exports).flatMap(([name, value]) => {
    const members = typeof value === 'function' && !isKind(value) ? Object.keys(value) : []
    return [name, ...members.map((member) => `${name}.${member}`)].map((path) => `export ${module} ${path}`)
  })
}

const source = new Exports(Object.values(MODULES))

function types(module: string, entry: string): string[] {
  return [...source.of(entry)].filter(([, symbol]) => isType(symbol)).map(([name]) => `type ${module} ${name}`)
}

/** The kinds that a user can make or meet, with their families. Others are parts of Teeter's own widgets. */
function kinds(): string[] {
  const made = Object.values<unknown>(teeter).filter(isKind)
  const names = new Set(made.flatMap(({ definition }) => definition.lineage))
  return [...names, ...Object.keys(FORMER_NAMES)].flatMap((name) => {
    const kind = kindNamed(name)
    if (!kind) return []
    return [
      `kind ${name}`,
      ...[...kind.optionsByName.keys()].map((option) => `option ${name} ${option}`),
      ...[...kind.eventsByName.keys()].map((event) => `event ${name} ${event}`),
    ]
  })
}

function commands(): string[] {
  return [
    ...COMMANDS.map(({ name }) => `command ${name}`),
    ...[PROMPT, ...COMMANDS].flatMap(({ name, flags }) =>
      [...flags, 'help', 'version'].map((flag) => `flag ${name || 'teeter'} --${flag}`),
    ),
    ...BUILT_IN_COMMANDS.map(({ name }) => `prompt .${name}`),
  ]
}

const promises = [
  ...values('teeter', teeter),
  ...values('teeter/kit', kit),
  ...values('teeter/testing', testing),
  ...types('teeter', MODULES.index),
  ...types('teeter/kit', MODULES.kit),
  ...types('teeter/testing', MODULES.testing),
  ...kinds(),
  ...commands(),
]
const listed = existsSync(LISTING) ? readListing(readFileSync(LISTING, 'utf8')) : []
const gone = without(listed, promises)
if (gone.length > 0) {
  console.error(`api.txt promises these, and they have gone:\n${gone.map((line) => `  ${line}`).join('\n')}`)
  process.exitCode = 1
} else if (process.argv.includes('--check')) {
  const added = without(promises, listed).length
  console.log(
    `All ${listed.length} promises hold.${added > 0 ? ` ${added} more are not listed: run \`npm run api\`.` : ''}`,
  )
} else {
  writeFileSync(LISTING, writeListing(promises))
  for (const [name, text] of nameLists()) writeFileSync(join(ROOT, 'bin', name), text)
}
