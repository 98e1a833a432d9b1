import assert from 'node:assert/strict'
import { it } from 'node:test'
import { foldText } from '../../../runtime/locale/folding'

const finds = (typed, text) => foldText(text).includes(foldText(typed))

it('finds a text however it is encoded, and in any case', () => {
  const pairs = [
    ['zoë', 'Zoe\u0308'],
    ['ZOE\u0308', 'Zoë'],
    ['한', '한글'.normalize('NFD')],
    ['strasse', 'Straße'],
    ['straße', 'STRAẞE'],
    ['ΟΔΟΣ', 'οδοστρωμα'],
    ['istanbul', 'İstanbul'],
    ['office', 'oﬃce'],
    ['abc カ', 'ＡＢＣ\u00a0ｶ'],
    ['extraordinary', 'extra\u00adordinary'],
    ['سلام', 'ســلام'],
  ]
  assert.deepEqual(
    pairs.filter(([typed, text]) => !finds(typed, text)),
    [],
  )
})

it('tells accents apart, in either encoding', () => {
  assert.deepEqual([finds('zoe', 'Zoë'), finds('zoe', 'Zoe\u0308'), finds('zoë', 'Zoe')], [false, false, false])
})
