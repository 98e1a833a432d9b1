import { afterStep } from '../journal/batch'
import { Setting } from '../journal/setting'
import { appearanceChanged } from '../theme/appearance'

type Follower = readonly [holder: WeakRef<object>, update: (holder: never) => void]

const followers = new Set<Follower>()
const forgetting = new FinalizationRegistry<Follower>((follower) => followers.delete(follower))

/** A language tag, or `undefined` for the system's locale. */
export const localeSetting: Setting<string | undefined> = new Setting<string | undefined>(undefined, () => {
  appearanceChanged()
  afterStep(() => {
    for (const [reference, update] of followers) {
      const holder = reference.deref()
      if (holder) update(holder as never)
    }
  })
})

/** Gives what `make` makes for the present locale, and makes it once for each. */
export function perLocale<T>(make: (locale: string | undefined) => T): () => T {
  const made = new Map<string | undefined, T>()
  return () => {
    const locale = localeSetting.value
    if (!made.has(locale)) made.set(locale, make(locale))
    return made.get(locale)!
  }
}

/** For a field that holds a number as text, which must be written again when the locale changes. Held weakly. */
export function followLocale<Holder extends object>(holder: Holder, update: (holder: Holder) => void): void {
  const follower: Follower = [new WeakRef(holder), update]
  followers.add(follower)
  forgetting.register(holder, follower)
}

/** Orders texts as the locale does, and runs of digits by their value. */
export const collator: () => Intl.Collator = perLocale((locale) => new Intl.Collator(locale, { numeric: true }))
