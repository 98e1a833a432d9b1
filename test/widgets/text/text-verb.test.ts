import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import * as teeter from 'teeter'
import { buttonGroup, label, listbox, listen, optionsOf, radio, selection, text, verticalPanel } from 'teeter'
import { click } from 'teeter/testing'
import { isKind } from '../../../runtime/kinds/define'
import { open } from '../../support/harness'

describe('the verb text', () => {
  it('writes nothing as empty text, on every kind that has a text', () => {
    assert.equal(text(text!(label('Old'), selection(listbox()))), '')
    for (const kind of Object.values(teeter).filter((kind) => isKind(kind) && !kind.definition.abstract)) {
      // A spinner always has a value, and says so.
      if (kind.name.startsWith('spinner') || !optionsOf(kind).some(({ name }) => name === 'text')) continue
      const make = () => (kind.name === 'combobox' ? kind({ model: ['1'] }) : kind())
      for (const nothing of [null, undefined]) assert.equal(text(text!(text!(make(), '1'), nothing)), '', kind.name)
    }
  })

  it("reads the button that a group's event is about", async () => {
    const buttons = [radio('Tea'), radio('Coffee')]
    const group = buttonGroup(buttons)
    const heard = []
    for (const name of ['action', 'selection']) listen(group, name, (e) => heard.push(`${name} ${text(e)}`))
    open(verticalPanel(buttons))
    await click(buttons[1])
    selection!(group, null)
    assert.deepEqual(heard, ['selection Coffee', 'action Coffee', 'selection '])
  })
})
