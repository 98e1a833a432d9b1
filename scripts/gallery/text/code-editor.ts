import { codeEditor, type Widget } from 'teeter'

const CODE = `// Ctrl+F finds, and Ctrl+G goes to a line.
function greet(name: string, times = 2) {
  return \`Hello, \${nmae}! \`.repeat(times)
}
label({ text: greet('world'), border: 8 })
`

export default function example(): Widget {
  return codeEditor({
    language: 'typescript',
    text: CODE,
    rows: 10,
    columns: 48,
    lineNumbers: true,
    useTabs: false,
    find: 'greet',
    matchCase: true,
    replaceWith: 'welcome',
    marks: [{ line: 3, column: 20, message: "Cannot find name 'nmae'." }],
    accessibleName: 'Code',
  })
}
