import { button, checkbox, strut, text, verticalPanel, type Widget } from 'teeter'

export default function example(): Widget {
  return verticalPanel({
    gap: 8,
    items: ['Your name', text({ columns: 24 }), checkbox('Remember me'), strut(4), [button('Sign in'), 'right']],
  })
}
