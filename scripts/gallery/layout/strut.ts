import { button, horizontalPanel, strut, type Widget } from 'teeter'

export default function example(): Widget {
  return horizontalPanel([button('Copy'), strut(4), button('Paste'), strut(32), button('Delete')])
}
