import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { ROOT, TEETER } from '../e2e/program'
import { project } from '../repl/remote/listening'

const APP = `let count = 20
function next() {
  return ++count
}
'😀😀é'; count * 2; 'last'
`

/** `evaluate` presses keys, and prints the line and the text of the result that then shows. */
const DRIVER = `
local function marks()
  return vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_get_namespaces().teeter, 0, -1, { details = true })
end
local function evaluate(keys)
  vim.cmd('TeeterClear')
  vim.cmd('normal! ' .. keys)
  vim.cmd('TeeterEval')
  vim.wait(60000, function() return #marks() > 0 end)
  io.stdout:write(marks()[1][2] + 1, ' ', marks()[1][4].virt_text[1][1], '\\n')
end
evaluate('5G0f;')
evaluate('5G0fc')
evaluate('5G$F;')
evaluate('3Gccreturn count += 100')
evaluate('Goconsole.log("a\\\\nb"), next()')
evaluate('Gonope()')
evaluate('Go')
vim.g.teeter_command = { 'no such program' }
evaluate('gg')
vim.cmd('qall!')
`

test('Neovim shows the result of the statement at the cursor beside it, from a buffer that is not saved', async (t) => {
  const { start, listen } = project(t, { 'my app: 1.ts': APP, 'driver.lua': DRIVER })
  await listen('my app: 1.ts')
  const setUp = `let g:teeter_command = ${JSON.stringify(TEETER)}`
  const plugin = join(ROOT, 'repl/editors/teeter.lua')
  const options = ['--headless', '--clean', '-n', '--cmd', setUp, '-S', plugin, '-S', 'driver.lua', '-c', 'cquit']
  const { stdout, stderr } = await start(['nvim', ...options, 'my app: 1.ts']).finish()
  const expected = [
    "5 ⇒ '😀😀é'",
    '5 ⇒ 40',
    '5 ⇒ 40',
    '4 ⇒ [Function: next]',
    '6 ⇒ 120 a b',
    '7 ✗ ReferenceError: nope is not defined',
    '8 ✗ TeeterError: There is no statement on line 8 of my app: 1.ts.',
    '1 ✗ Teeter was not found. Set vim.g.teeter_command to a list of words.',
  ]
  assert.deepEqual(stdout.trimEnd().split('\n'), expected, stderr)
})
