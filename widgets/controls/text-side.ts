import { chosenValue, type HorizontalAlignment, type Widget } from '../../runtime/kit'

/** Unless its widget was given a `halign`, a text starts on its own side. */
export function textSide(w: Widget, halign: HorizontalAlignment): HorizontalAlignment {
  return halign === 'left' && chosenValue(w, 'halign') === undefined ? 'leading' : halign
}
