import { atom, bind, button, checkbox, computed, label, model, select, slider, text } from 'teeter'

// Never run: a test has the type checker read it.

const [count, name, flag] = [atom(0), atom(''), atom(false)]

bind(slider(), count)
bind(slider(), label())
bind(
  text(),
  bind.transform((typed) => typed.length),
  bind.filter((n) => n > 2),
  bind.debounce(5),
  count,
)
bind(
  count,
  bind.some((n) => n > 0 && n.toFixed(1)),
  bind.effect((shown) => shown.trim()),
  name,
)
bind(
  count,
  bind.tee(
    slider(),
    bind(
      bind.transform((n) => n.toFixed()),
      name,
    ),
  ),
)
bind(
  bind.funnel(count, name),
  bind.transform(([n, word]) => word.repeat(n)),
  label(),
)
bind(bind.selection(checkbox()), bind.property(button(), 'enabled'))
bind(
  bind.changes(count),
  bind.swap(name, (held, n) => held + n.toFixed()),
)
bind(
  bind.event(button(), 'mouseClicked'),
  bind.transform((e) => e.x),
  count,
)
bind(bind(count, bind.transform(String)), name)
bind(
  computed(() => count.get() > 0),
  flag,
)
bind(
  select('#any'),
  bind.transform((typed: string) => typed.length),
  count,
)
bind(select('#any'), name)
bind(name, select('#any'))
bind(bind.property(model({ title: '' }), 'title'), name)
bind.both(count, slider())
bind.both(count, text(), { to: (n) => n.toFixed(), from: (typed) => Number(typed.trim()) })

const [fixed, doubled] = [bind.transform((n: number) => n.toFixed()), computed(() => 2 * count.get())]
// @ts-expect-error
bind(name, count)
// @ts-expect-error
bind(name, slider())
// @ts-expect-error
bind(count, fixed, flag)
// @ts-expect-error
bind(name, fixed, name)
// @ts-expect-error
bind(count, doubled)
// @ts-expect-error
bind(count, bind.funnel(count))
// @ts-expect-error
bind(count, bind.property(button(), 'enabled'))
// @ts-expect-error
bind.property(button(), 'enabld')
// @ts-expect-error
bind.property(model({ title: '' }), 'titel')
// @ts-expect-error
bind.both(count, text())
