import assert from 'node:assert/strict'
import { cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, type TestContext, test } from 'node:test'
import { Program, ROOT, scratchFolder, TEETER, Terminal } from '../../e2e/program'

/** An empty folder with a home of its own, and ways to start the real program there. */
function place(t: TestContext) {
  const cwd = scratchFolder()
  const env = { ...process.env, TEETER_HOME: join(cwd, 'home'), TEETER_HEADLESS: '1', NO_COLOR: undefined }
  const start = (...args: string[]) => {
    const program = new Program([...TEETER, ...args], { cwd, env })
    t.after(() => program.stop())
    return program
  }
  const pipe = (input: string, ...args: string[]) => {
    const program = start(...args)
    program.child.stdin.write(input)
    return program.finish()
  }
  const terminal = (command = TEETER) => {
    const opened = new Terminal(command, { cwd, env })
    t.after(() => opened.stop())
    return opened
  }
  return { cwd, start, pipe, terminal }
}

describe('piped', () => {
  test('values go to stdout, and each entry ends before the next', async (t) => {
    const input = `let n = 1
await new Promise((done) => setTimeout(done, 20)); n++
[n,
  3]
  .map((each) => each * 2)
setInterval(() => {}, 1000); console.log('last')`
    assert.deepEqual(await place(t).pipe(input), { status: 0, stdout: '1\n[ 4, 6 ]\nlast\n', stderr: '' })
  })

  test('a file that is still being written at the end of input is finished', async (t) => {
    const { cwd, pipe } = place(t)
    await pipe(`import { appendFile } from 'node:fs/promises'
void (async () => { for (let i = 0; i < 200; i++) await appendFile('notes.txt', 'x') })()`)
    assert.equal(readFileSync(join(cwd, 'notes.txt'), 'utf8').length, 200)
  })

  test('errors go to stderr, and the status tells of them', async (t) => {
    const { status, stdout, stderr } = await place(t).pipe(
      'nope()\nawait new Promise(() => {})\nshow-events(button)\n1\nf(',
    )
    assert.equal(status, 1)
    assert.match(stdout, /mouseClicked.*\n1\n$/s)
    assert.match(stderr, /nope is not defined.*can never happen.*SyntaxError/s)
  })

  test('an entry in another encoding is refused rather than misread', async (t) => {
    const program = place(t).start()
    program.child.stdin.write(Buffer.from("'café'\n2\n", 'latin1'))
    const { status, stdout, stderr } = await program.finish()
    assert.deepEqual([status, stdout], [1, '2\n'])
    assert.match(stderr, /not in UTF-8/)
  })

  test('examples of options read as they were written, in spite of the bundler', async (t) => {
    assert.match((await place(t).pipe('showOptions(button)')).stdout, /e\.g\. \(e\) => console\.log\(e\.type\)/)
  })

  test('a package with its own copy of Teeter gets the one that is running', async (t) => {
    const { cwd, pipe } = place(t)
    for (const part of ['bin', 'repl/setup/bootstrap'])
      cpSync(join(ROOT, part), join(cwd, 'copy', part), { recursive: true })
    const input = `import { createRequire } from 'node:module'
createRequire(import.meta.url)('./copy/bin/index.js').stage === stage`
    assert.deepEqual(await pipe(input), { status: 0, stdout: 'true\n', stderr: '' })
  })

  test('a closed pipe ends it quietly', async (t) => {
    const program = place(t).start()
    program.enter(`setInterval(() => console.log('more'), 1)`)
    await program.prints(/more/)
    program.child.stdout.destroy()
    await program.ended
    assert.equal(program.stderr, '')
  })

  test('a saved script rebuilds the same pixels under teeter run', async (t) => {
    const { cwd, pipe } = place(t)
    writeFileSync(join(cwd, 'app.ts'), `export const title = label('From a script'); add!(stage, title)`)
    writeFileSync(join(cwd, 'colours.ts'), `export const warm = 'gold'`)
    mkdirSync(join(cwd, 'out'))
    writeFileSync(join(cwd, 'out/saved.ts'), 'mine')
    const input = `const go = button('First'); add!(stage, go)
.clear
.load app.ts
import { warm } from './colours'
const caption = () => \`it's \${config(go, 'text')}\`
const go = button({ text: 'Second', background: warm })
add!(stage, go, caption())
add!(stage, label('half done')); nope()
config!(title, { foreground: 'red' })
config!(go, { text: 'undone' })
.undo
show-options(go)
const label = label('Shadow')
[label, slider()].forEach((w) => add!(stage, w))
.screenshot prompt.png
.save out/saved.ts
y
`
    assert.match((await pipe(input)).stderr, /Saved 11 entries/)
    const saved = readFileSync(join(cwd, 'out/saved.ts'), 'utf8')
    const shot = `\nawait (await import('teeter/testing')).screenshot(stage, 'script.png'); process.exit()`
    writeFileSync(join(cwd, 'out/saved.ts'), saved + shot)
    assert.equal((await pipe('', 'run', 'out/saved.ts')).stderr, '')
    assert.ok(readFileSync(join(cwd, 'script.png')).equals(readFileSync(join(cwd, 'prompt.png'))), saved)
  })

  test('.recover brings back what stood when it was killed', async (t) => {
    const { start, pipe } = place(t)
    const victim = start()
    victim.enter(`const w = label('kept')\nadd!(stage, w)\nconfig!(w, { text: 'undone' })\n.undo\nnope()\n'all in'`)
    await victim.prints(/all in/)
    victim.enter(`'written'`)
    await victim.prints(/written/)
    await victim.stop()
    await pipe(`'a later run, which ends well'`)
    const { status, stdout } = await pipe(`.recover\nselect('label')\n`)
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '[ label "kept" ]\n' })
  })

  test('teeter eval reaches the Teeter that listens, through a private socket', async (t) => {
    const { cwd, start, pipe } = place(t)
    assert.match((await pipe('', 'eval', '1')).stderr, /No Teeter is listening/)
    const listener = start('--listen')
    await listener.prints(/Listening/)
    const socket = join(cwd, 'home/state/listen/socket')
    assert.deepEqual(
      [socket, join(socket, '..')].map((path) => statSync(path).mode & 0o777),
      [0o600, 0o700],
    )
    const [sent, failed, second] = await Promise.all([
      pipe(`const n = 6\nconsole.log('hi')\nn * 7\n`, 'eval'),
      pipe('', 'eval', 'nope()'),
      pipe('', '--listen'),
    ])
    assert.deepEqual(sent, { status: 0, stdout: 'hi\n42\n', stderr: '' })
    assert.equal(failed.status, 1)
    assert.match(failed.stderr, /nope is not defined/)
    assert.match(second.stderr, /listening already/)
    listener.enter('n + 1')
    assert.match((await listener.finish()).stdout, /\n7\n$/)
    assert.ok(!existsSync(socket))
  })
})

describe('on a terminal', () => {
  test('completion, paste, output above the input, and history in the next run', async (t) => {
    const { cwd, terminal } = place(t)
    const first = terminal()
    await first.enter(`add!(stage, button({ id: 'launch', text: '日本' }))`)
    await first.prints(/frame.*\n>$/)
    first.press('-l', `sele\t('#l\t')`)
    first.press('Enter')
    await first.prints(/> select\('#launch'\)\nbutton#launch "日本"\n>$/)

    for (const [word, flags] of [
      ['marked', ['-p']],
      ['plain', []],
    ] as const) {
      first.tmux('set-buffer', `['${word}']\n  .concat('paste')\n  .join()`, ';', 'paste-buffer', ...flags)
      await first.prints(/\.join\(\)$/)
      first.press('Enter')
      await first.prints(new RegExp(`\\|   \\.join\\(\\)\n'${word},paste'\n>$`))
    }

    await first.enter(
      `const t = setInterval(() => require('fs').existsSync('go') && (clearInterval(t), console.log('ping')), 5)`,
    )
    await first.prints(/5\)\n>$/)
    first.press('-l', '1 + ')
    await first.prints(/> 1 \+$/)
    writeFileSync(join(cwd, 'go'), '')
    await first.prints(/5\)\nping\n> 1 \+$/)
    first.press('-l', `'${'日本'.repeat(30)}'`)
    first.tmux('resize-window', '-x', '50')
    await first.prints(/5\)\nping\n> 1 \+ '[日本]{21}\n[日本]{24}\n[日本]{15}'$/)
    first.press('C-c', 'C-d')
    await first.prints(/\[exit 0\]$/)

    const second = terminal()
    await second.prints(/>$/)
    second.press('Up', 'Up')
    await second.prints(/\n> \['plain'\]\n\| {3}\.concat\('paste'\)\n\| {3}\.join\(\)$/)
  })

  test('Ctrl-C stops an await, and a loop in an entry, a listener or a script', async (t) => {
    const { cwd, terminal } = place(t)
    const spin = `console.log('spin' + 'ning'); for (;;) {}`
    writeFileSync(join(cwd, 'loop.ts'), spin)
    const prompt = terminal([...TEETER, '--time-limit', '100'])
    await prompt.enter(`const go = button(); add!(stage, go); listen(go, 'action', () => { ${spin} }); 1`)
    await prompt.prints(/\n1\n>$/)
    const waits = `console.log('spin' + 'ning'); await new Promise(() => {})`
    for (const [index, entry] of [waits, spin, `await 0; ${spin}`, 'await click(go)', '.load loop.ts'].entries()) {
      await prompt.enter(entry)
      await prompt.prints(new RegExp(`(\\nspinning.*?){${index + 1}}`, 's'))
      prompt.press('C-c')
      await prompt.prints(new RegExp(`(Stopped by Ctrl-C.*?){${index + 1}}\\n>$`, 's'))
    }
    await prompt.enter('6 * 7')
    await prompt.prints(/42\n>$/)
  })

  test('leaving by Ctrl-C, Ctrl-D or SIGTERM restores the terminal and ends the process', async (t) => {
    const compare =
      'before=$(stty -g); "$@"; status=$?; [ "$before" = "$(stty -g)" ] && echo restored; read line; echo "got $line."; exit $status'
    const leave = async (how: (prompt: Terminal, pid: number) => void, status: number) => {
      const prompt = place(t).terminal(['sh', '-c', compare, 'sh', ...TEETER])
      await prompt.enter('process.pid')
      const pid = Number((await prompt.prints(/\n(\d+)\n>$/))[1])
      how(prompt, pid)
      await prompt.prints(/restored$/)
      // A terminal that still marked pastes would put escape sequences around this one.
      prompt.tmux('set-buffer', 'plain\n', ';', 'paste-buffer', '-p')
      await prompt.prints(new RegExp(`restored\nplain\ngot plain\\.\n\\[exit ${status}\\]$`))
      assert.throws(() => process.kill(pid, 0), { code: 'ESRCH' })
    }
    await Promise.all([
      leave((prompt) => prompt.press('C-c', 'C-c'), 0),
      leave((prompt) => prompt.press('C-d'), 0),
      leave((_, pid) => process.kill(pid, 'SIGTERM'), 143),
    ])
  })
})
