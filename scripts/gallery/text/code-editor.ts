import { codeEditor, type Widget } from 'teeter'

const CODE = `// Ctrl+F finds, Ctrl+H replaces, Ctrl+G goes to a line.
function greet(name: string, times = 2): string {
  return \`Hello, \${nmae}! \`.repeat(times)
}
label({ text: greet('world'), wrapLines: true })
`

export default function example(): Widget {
  return codeEditor({
    language: 'typescript',
    text: CODE,
    rows: 10,
    columns: 40,
    lineNumbers: true,
    useTabs: false,
    find: 'greet',
    matchCase: true,
    replaceWith: 'welcome',
    marks: [{ line: 3, column: 20, message: "Cannot find name 'nmae'." }],
    accessibleName: 'Code',
  })
}
