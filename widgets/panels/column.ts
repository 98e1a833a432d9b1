import { childAt, setChildAt, type Widget } from '../../runtime/kit'
import { verticalPanel } from './box-panels'

/** A padded column, in which a beginner's first widgets look right. */
export function column(owner: Widget, items: readonly Widget[] = []): Widget {
  const { padding, gap } = owner.theme.metrics
  return verticalPanel({ border: padding, gap, items })
}

/** Where `add!` puts things: the `content` of `holder` if that is a panel, or else a column that starts with it. */
export function panelIn(holder: Widget): Widget {
  const content = childAt(holder, 'content')
  if (content?.isA('panel')) return content
  const wrapper = column(holder, content ? [content] : [])
  setChildAt(holder, 'content', wrapper)
  return wrapper
}
