import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { SDL_PACKAGE, SDL_PACKAGE_VERSION } from '../../runtime/host/sdl/addon'
import { foldersFrom, installation } from '../installation'

/** The commands that advice is given in. */
export interface PackageManager {
  readonly name: string
  /** A file that only this manager leaves in node_modules. */
  readonly marker: string
  /** Starts the project's Teeter. */
  readonly teeter: string
  /** Brings back packages that are missing, optional ones too. */
  readonly reinstall: string
  /** Runs the install step of the addon's package, which downloads the addon. */
  readonly installAddon: readonly string[]
}

const ADDON = `${SDL_PACKAGE}@${SDL_PACKAGE_VERSION}`

const NPM: PackageManager = {
  name: 'npm',
  marker: '.package-lock.json',
  teeter: 'npx teeter',
  reinstall: 'npm install --include=optional',
  installAddon: [
    `npm install ${ADDON} --save-exact`,
    `npm install-scripts approve ${SDL_PACKAGE}   (if npm says that it skipped the script)`,
    `npm rebuild ${SDL_PACKAGE} --ignore-scripts=false`,
  ],
}

const MANAGERS: readonly PackageManager[] = [
  {
    name: 'pnpm',
    marker: '.modules.yaml',
    teeter: 'pnpm exec teeter',
    reinstall: 'pnpm install --force',
    installAddon: [`pnpm add ${ADDON} --save-exact --allow-build=${SDL_PACKAGE}`, `pnpm rebuild ${SDL_PACKAGE}`],
  },
  {
    name: 'Yarn',
    marker: '.yarn-state.yml',
    teeter: 'yarn teeter',
    reinstall: 'yarn install',
    installAddon: [
      `in package.json, add "dependenciesMeta": { "${SDL_PACKAGE}": { "built": true } }`,
      'yarn install',
      `yarn rebuild ${SDL_PACKAGE}`,
    ],
  },
  {
    name: 'Yarn 1',
    marker: '.yarn-integrity',
    teeter: 'yarn teeter',
    reinstall: 'yarn install --force',
    installAddon: ['yarn install --force   (without ignore-scripts)'],
  },
  NPM,
]

/** The manager that installed the package at `root`. Who started this process says less: npx runs in any project. */
export function packageManager(root: string = installation().root): PackageManager {
  for (const folder of foldersFrom(root)) {
    const found = MANAGERS.find(({ marker }) => existsSync(join(folder, 'node_modules', marker)))
    if (found) return found
  }
  return NPM
}

/** How to get the prebuilt addon if set-up's own download fails. The package manager may have a way out that it lacks. */
export function prebuiltAdvice({ teeter, installAddon }: PackageManager = packageManager()): string {
  return [
    `To get the prebuilt addon, run \`${teeter} setup\` with access to GitHub, or with TEETER_SDL_DOWNLOAD set to a mirror.`,
    `Or let ${SDL_PACKAGE} run its install step:`,
    ...installAddon.map((step) => `  ${step}`),
  ].join('\n')
}
