// The monkey's long form, outside CI: `npm run monkey -- [steps] [seed]`.
import { Monkey } from './monkey'

const [steps = 100_000, seed = 1] = process.argv.slice(2).map(Number)
const report = (line) => process.stdout.write(`${line}\n`)
const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`

// The gallery's examples and the options' log what they hear.
console.log = () => {}

new Monkey(seed)
  .run(steps, (taken) => {
    if (taken % Math.ceil(steps / 10) !== 0) return
    globalThis.gc?.()
    const { rss, heapUsed } = process.memoryUsage()
    report(`${taken} steps: resident ${megabytes(rss)}, heap ${megabytes(heapUsed)}`)
  })
  .then(
    () => process.exit(0),
    (error) => {
      console.error(error)
      process.exit(1)
    },
  )
