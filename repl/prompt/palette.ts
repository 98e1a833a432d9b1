import { lazy } from '../../runtime/lazy'
import { styled as alwaysStyled, hasColour } from '../report/output'

export type Style = Parameters<typeof alwaysStyled>[0]

/** Asked for every token at every key, so it is worked out once. */
export const usesColour: () => boolean = lazy(() => hasColour('stdout'))

/** Styles each line by itself, so that the lines can be shown apart. Without colour it gives the text as it is. */
export function styled(style: Style | undefined, text: string): string {
  return style && usesColour() ? text.replace(/[^\n]+/g, (line) => alwaysStyled(style, line)) : text
}
