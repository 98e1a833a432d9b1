import {
  atom,
  borderPanel,
  button,
  computed,
  form,
  frame,
  glue,
  horizontalPanel,
  listbox,
  model,
  presentationModel,
  selectionInList,
  show,
  state,
} from 'teeter'

// The books know nothing of the window: they are objects whose assignments notify.
const books = state('books', [
  model({ title: 'On the Origin of Species', author: 'Charles Darwin', topic: 'science', year: 1859, read: true }),
  model({ title: 'The Guns of August', author: 'Barbara Tuchman', topic: 'history', year: 1962, read: false }),
  model({ title: 'Ways of Seeing', author: 'John Berger', topic: 'arts', year: 1972, read: false }),
])
type Book = ReturnType<typeof books.get>[number]
const chosen = atom<Book | null>(books.get()[0]!)

// The presentation model stands between the form and whichever book is chosen. Edits wait in it until they are saved.
const editor = presentationModel(chosen, {
  buffered: true,
  validate: {
    title: (title) => title.trim() === '' && 'A book needs a title.',
    year: (year) => (!Number.isInteger(year) || year > new Date().getFullYear()) && 'Enter a year that has begun.',
  },
})

const fields = form(editor, {
  title: 'Title',
  author: 'Author',
  topic: { choices: ['science', 'history', 'arts'] },
  year: { commitOn: 'blur' },
  read: 'I have read it',
})

// Reading each title here makes the list follow a title that is saved.
const renderer = computed(() => {
  const titles = new Map(books.get().map((book) => [book, book.title]))
  return (book: Book) => titles.get(book)
})
// Choosing another book would drop the edits, so the list waits until they are saved or reverted.
const shelf = listbox({
  id: 'shelf',
  accessibleName: 'Books',
  selectionMode: 'single',
  renderer,
  enabled: computed(() => !editor.dirty.get()),
})

const content = borderPanel({
  border: 12,
  hgap: 16,
  vgap: 8,
  west: selectionInList(shelf, books, chosen),
  center: borderPanel({ north: fields }),
  south: horizontalPanel({
    gap: 8,
    items: [
      glue(),
      button('Revert', { id: 'revert', enabled: editor.dirty, action: editor.revert }),
      button('Save', { id: 'save', enabled: editor.dirty, action: editor.commit, default: true }),
    ],
  }),
})
show!(frame({ title: 'Books', content }))
