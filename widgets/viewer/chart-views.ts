import { types } from 'node:util'
import { listen, selections, type WordName, word } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import { type ChartContent, ChartFeed } from './chart-feed'
import type { Live } from './live'
import type { Pane, PaneHost, View } from './pane'
import { isList, type Parts } from './reflection'
import { sampleOf } from './sheet'

const NUMBERS_PER_STEP = 2000

function holdsNumbers(value: unknown, live: Live): boolean {
  if (!isList(value) && !types.isSet(value)) return false
  const { count, at } = live.partsOf(value)
  const sample = sampleOf(value, count).flatMap((index) => at(index).value ?? [])
  return sample.length > 1 && sample.every((item) => typeof item === 'number')
}

function* numbersOf({ count, at }: Parts, type: 'line' | 'histogram'): Steps<ChartContent> {
  const data = new Array<number>(count)
  for (let index = 0; index < count; index++) {
    const { value } = at(index)
    data[index] = typeof value === 'number' ? value : Number.NaN
    if (index % NUMBERS_PER_STEP === 0) yield index / count
  }
  return { type, data }
}

function numbersView(name: string, title: WordName, type: 'line' | 'histogram'): View {
  const make = (first: unknown, host: PaneHost): Pane => {
    const feed = new ChartFeed(host.viewer)
    const { widget } = feed
    const update = (value: unknown): boolean => {
      feed.show(numbersOf(host.live.partsOf(value), type))
      return true
    }
    update(first)
    listen(widget, 'selection', () => host.selectionChanged())
    return {
      widget,
      focus: widget,
      update,
      selected: () => selections(widget).map((index) => [index]),
      select: (indexes) => void selections(widget, [...indexes]),
      place: () => feed.place(),
      restore: (place) => feed.restore(place),
    }
  }
  return { name, title: () => word(title), accepts: holdsNumbers, make }
}

export const lineView: View = numbersView('chart', 'chartView', 'line')
export const histogramView: View = numbersView('histogram', 'histogramView', 'histogram')
