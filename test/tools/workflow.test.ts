import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { createLinter } from 'actionlint'

const path = join(__dirname, '../../.github/workflows/test.yml')

test('the workflow passes actionlint, which does find a mistake in it', async () => {
  const [lint, workflow] = [await createLinter(), readFileSync(path, 'utf8')]
  assert.deepEqual(lint(workflow, path), [])
  assert.match(lint(workflow.replace('matrix.node', 'matrix.nod'), path)[0].message, /"nod" is not defined/)
})
