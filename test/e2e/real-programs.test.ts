import assert from 'node:assert/strict'
import { appendFileSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Program, ROOT, scratchFolder, TEETER } from './program'
import { NEEDS_X11, Screen } from './screen'
import { until } from './until'

const SAVES = 10

/** Runs a copy of an example at a piped prompt, in a real window. */
async function start(t, name, title) {
  const [screen, folder] = [await Screen.start(), scratchFolder()]
  for (const file of [name, 'board.json']) copyFileSync(join(ROOT, 'scripts', file), join(folder, file))
  const teeter = new Program([...TEETER, name], {
    cwd: folder,
    env: { ...screen.env, TEETER_HOME: join(folder, 'home') },
  })
  t.after(async () => {
    await teeter.stop()
    await screen.stop()
  })
  const window = await screen.window(title)
  let [asked, saves] = [0, 0]
  const ask = async (code) => {
    teeter.enter(`console.log('answer ${++asked}', JSON.stringify(${code}))`)
    return JSON.parse((await teeter.prints(new RegExp(`^answer ${asked} (.*)\n`, 'm')))[1])
  }
  return {
    screen,
    folder,
    ask,
    expect: (code, wanted) =>
      until(`${code} to be ${JSON.stringify(wanted)}`, async () => assert.deepEqual(await ask(code), wanted) ?? true),
    async click(code) {
      const [[x, y], [width, height], [left, top]] = await ask(
        `[config(${code}, 'locationOnScreen'), config(${code}, 'size'), config(toRoot(${code}), 'location')]`,
      )
      screen.click({ x: x - left + window.x, y: y - top + window.y, width, height })
    },
    async save(edit = (source) => `${source}// Saved.\n`) {
      writeFileSync(join(folder, name), edit(readFileSync(join(folder, name), 'utf8')))
      saves++
      await until(
        () => `save ${saves}:\n${teeter.stderr}`,
        () => teeter.stderr.match(/reloaded in/g)?.length === saves,
      )
    },
    async finish() {
      const { status, stderr } = await teeter.finish()
      assert.doesNotMatch(stderr, /Error|[Dd]ropped|Left open|reset|warning/)
      assert.equal(status, 0)
    },
  }
}

test('the runner streams a command through ten saves, and stops it', NEEDS_X11, async (t) => {
  const app = await start(t, 'runner.ts', 'Runner')
  const feed = join(app.folder, 'feed')
  writeFileSync(feed, '')
  await app.click("select('#command')")
  app.screen.xdotool('type', 'echo $$; exec tail -f feed')
  app.screen.xdotool('key', 'Return')
  const pid = await until('the command', async () => Number(await app.ask("text(select('#output'))")))
  let fed = ''
  const feeder = setInterval(() => {
    const line = `${fed.length}\n`
    fed += line
    appendFileSync(feed, line)
  }, 5)
  t.after(() => clearInterval(feeder))
  for (let i = 0; i < SAVES; i++) await app.save()
  clearInterval(feeder)
  await app.expect("[text(select('#output')), text(select('#status'))]", [`${pid}\n${fed}`, 'Running…'])
  await app.click("select('#stop')")
  await app.expect("[text(select('#status')), config(select('#run'), 'enabled')]", ['Stopped', true])
  assert.throws(() => process.kill(pid, 0), /ESRCH/)
  await app.finish()
})

test('the request bin answers and lists each request once through ten saves', NEEDS_X11, async (t) => {
  const app = await start(t, 'request-bin.ts', 'Request bin')
  const address = await app.ask("text(select('#address'))")
  const paths = []
  const post = async () => {
    paths.push(`/${paths.length}`)
    return (await fetch(new URL(paths.at(-1), address), { method: 'POST', body: `body of ${paths.at(-1)}` })).text()
  }
  await post()
  await app.click("select('#requests')")
  app.screen.xdotool('key', 'Home')
  await app.expect("selection(select('#requests'))", 0)
  for (let i = 0; i < SAVES; i++) {
    let saved = false
    const saving = app.save((source) => source.replace(/Noted( \d+)?/, `Noted ${i}`)).finally(() => (saved = true))
    while (!saved) assert.match(await post(), new RegExp(`number ${paths.length}\\.`))
    await saving
    assert.match(await post(), new RegExp(`^Noted ${i} `))
  }
  await app.expect("state('requests').get().map(({ path }) => path)", paths)
  await app.expect("[rowCount(select('#requests')), text(select('#details')).endsWith('body of /0')]", [
    paths.length,
    true,
  ])
  await app.finish()
  await assert.rejects(fetch(address))
})

test('cards are added, edited and moved on the board through ten saves', NEEDS_X11, async (t) => {
  const app = await start(t, 'board.ts', 'Board')
  const board = Object.values(JSON.parse(readFileSync(join(ROOT, 'scripts', 'board.json'), 'utf8')))
  const isShown = async () => {
    await app.expect("[0, 1, 2].map((i) => select('#column' + i + ' .title').map((w) => text(w)))", board)
    await app.expect("['To do', 'Doing', 'Done'].map((key) => state(key).get().map(({ title }) => title))", board)
  }
  await isShown()
  for (let round = 0; round < SAVES / 2; round++) {
    await app.click("select('#entry')")
    app.screen.xdotool('type', 'Ne')
    await app.expect("text(select('#entry'))", 'Ne')
    await app.save()
    app.screen.xdotool('type', `w ${round}`)
    app.screen.xdotool('key', 'Return')
    board[0].push(`New ${round}`)
    await isShown()
    await app.click("select('#column0 .title')[0]")
    app.screen.xdotool('key', 'End', 'a')
    board[0][0] += 'a'
    await isShown()
    await app.save()
    app.screen.xdotool('type', 'b')
    await app.click("select('#column0 button')[0]")
    board[1].push(`${board[0].shift()}b`)
    await isShown()
  }
  await app.finish()
})
