import { logView, type Widget } from 'teeter'

export default function example(): Widget {
  const log = logView({ accessibleName: 'Test output', limit: 1000, visibleRowCount: 6 })
  log.invoke('append', '\x1b[1mTests\x1b[0m \x1b[2min src/\x1b[0m\n')
  log.invoke('append', '\x1b[32m✓\x1b[0m reads a file\n\x1b[33m- skips a folder\x1b[0m\n')
  log.invoke('append', '\x1b[41m FAIL \x1b[0m \x1b[31mwrites a file\x1b[0m \x1b[4;36mfiles.ts:12\x1b[0m\n')
  log.invoke('append', 'Running 2 of 3\rRan 3 of 3\n')
  return log
}
