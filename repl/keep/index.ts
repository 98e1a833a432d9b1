// What `.diff` shows and `.keep` writes. It loads the TypeScript parser, so require it on first use.
import { TeeterError } from '../../runtime/errors/teeter-error'
import { localeSetting } from '../../runtime/locale/locale'
import { sheetOwners } from '../../runtime/style/stylesheet'
import { themeSetting } from '../../runtime/theme/appearance'
import type { Session } from '../prompt/session'
import { bytesIfUnchanged, encodedLike, nameOfFile, patchOf } from './files'
import { Keeping } from './keeping'
import { type Left, type Plan, planFor } from './plan'
import { factsOf } from './prompt-facts'
import { ScriptRun } from './script-run'

export type { Left }

export interface Changes {
  /** A unified patch, safe to show. Empty if there is nothing to keep. */
  readonly patch: string
  /** The absolute paths of the files that the patch edits. */
  readonly files: readonly string[]
  readonly left: readonly Left[]
  /** Why `.keep` would be refused now, as a sentence. */
  readonly obstacle: string | undefined
}

function plansFor(session: Session): Plan[] {
  const prompt = factsOf(session)
  const claimed = new Set<unknown>()
  return ScriptRun.onScreen().flatMap((run) => {
    const plan = planFor(run, prompt, claimed)
    for (const cell of plan?.adoption.cells ?? []) claimed.add(cell)
    return plan ?? []
  })
}

/** What the prompt has set for the whole program. */
function settingsLeft(): Left[] {
  const owners = {
    'the theme': [themeSetting.live?.owner],
    'the locale': [localeSetting.live?.owner],
    'a stylesheet': sheetOwners(),
  }
  return Object.entries(owners)
    .filter(([, scopes]) => scopes.some((scope) => scope?.kind === 'prompt'))
    .map(([what]) => ({ what, why: 'it belongs to no widget of a script' }))
}

const editing = (plans: readonly Plan[]): Plan[] => plans.filter(({ texts }) => texts.length > 0)

function changesIn(plans: readonly Plan[]): Changes {
  const texts = plans.flatMap((plan) => plan.texts)
  const stale = editing(plans)
    .flatMap(({ run }) => run.texts)
    .find((code) => !bytesIfUnchanged(code))
  return {
    patch: texts.map(patchOf).join(''),
    files: texts.map(({ path }) => path),
    left: [...plans.flatMap(({ left }) => left), ...settingsLeft()],
    obstacle:
      stale && `${nameOfFile(stale.file)} has changed since it last ran without an error. Mend or .reload it first.`,
  }
}

/**
 * What the prompt and the inspector have changed in the scripts' widgets. It changes nothing: to write the patch,
 * submit `.keep` to the session.
 */
export function pendingChanges(session: Session): Changes {
  return changesIn(plansFor(session))
}

/** Writes the patch and runs the scripts again, as a step that `.undo` takes back. `patience` is as for a reload. */
export async function keep(session: Session, patience: { patience?: number }): Promise<Changes> {
  const plans = plansFor(session)
  const changes = changesIn(plans)
  if (changes.obstacle) throw new TeeterError(`Nothing was kept. ${changes.obstacle}`)
  if (changes.files.length === 0) return changes
  const files = plans
    .flatMap(({ texts }) => texts)
    .map(({ path, before: source, after: text }) => {
      const before = bytesIfUnchanged({ file: path, source })
      if (!before) throw new TeeterError(`Nothing was kept. ${nameOfFile(path)} has just changed.`)
      return { path, before, after: encodedLike(before, text) }
    })
  const keeping = new Keeping(editing(plans), files, session, patience)
  await keeping.redo()
  session.timeline.addRevision(keeping)
  return changes
}
