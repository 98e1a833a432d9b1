import { defineWidget, type Option, type OptionType, option, optionTypes as t } from '../../runtime/kit'
import { type Box, boxHeightFor, boxSize, layOutBox } from './box'
import { gapOption, panel } from './panel'
import { adoptSpacer } from './spacers'
import type { Axis } from './spans'

const boxPanel = defineWidget({
  name: 'boxPanel',
  doc: 'A row or a column.',
  abstract: true,
  extends: panel,
  options: { gap: gapOption('The room between its children.') },
  methods: {
    box: (w): Box => ({ axis: 0, gap: w.get('gap'), totals: w.measures.totals }),
  },
  alignX: 0,
  measure: (w) => boxSize(w.methods.box(), 'preferredSize'),
  minimum: (w) => boxSize(w.methods.box(), 'minimumSize'),
  maximum: (w) => boxSize(w.methods.box(), 'maximumSize'),
  heightFor: (w, width) => boxHeightFor(w.methods.box(), width),
  layout: (w) => layOutBox(w.methods.box(), w.content),
  /** Spacers and separators ask their container this. */
  axis: (_w): Axis => 0,
})

function alignOption<A extends string>(type: OptionType<A>, examples: readonly NoInfer<A>[]): Option<A | null> {
  const doc = 'Where children sit across it, unless one is added as [child, alignment].'
  return option(t.nullable(type), { default: null, doc, examples, affects: 'layout' })
}

const inRow = t.choice('top', 'center', 'bottom', 'fill')
const inColumn = t.choice('left', 'center', 'right', 'fill')

export const horizontalPanel = defineWidget({
  name: 'horizontalPanel',
  doc: 'Lays its children out in a row.',
  extends: boxPanel,
  options: { align: alignOption(inRow, ['top', 'fill']) },
  children: { constraint: inRow, adopt: adoptSpacer },
  overrides: { box: (w): Box => ({ axis: 0, gap: w.get('gap'), align: w.get('align'), totals: w.measures.totals }) },
})

export const verticalPanel = defineWidget({
  name: 'verticalPanel',
  doc: 'Lays its children out in a column.',
  extends: boxPanel,
  options: { align: alignOption(inColumn, ['center', 'fill']) },
  children: { constraint: inColumn, adopt: adoptSpacer },
  overrides: {
    box: (w): Box => ({ axis: 1, gap: w.get('gap'), align: w.get('align'), totals: w.measures.totals }),
  },
  axis: (): Axis => 1,
})
