import { alert, bind, button, combobox, computed, frame, show, text, value, verticalPanel } from 'teeter'

/** A day that exists, written as 27.03.2027, or else `null`. */
function parseDate(typed: string): Date | null {
  const [, day, month, year] = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(typed.trim()) ?? []
  const date = new Date(Number(year), Number(month) - 1, Number(day))
  return date.getDate() === Number(day) && date.getMonth() === Number(month) - 1 ? date : null
}

const kind = combobox(['one-way flight', 'return flight'], { id: 'kind', accessibleName: 'Flight' })
const returns = computed(() => value(kind) === 'return flight')
const start = text('27.03.2027', { id: 'start', accessibleName: 'Departure', columns: 24 })
const back = text('27.03.2027', { id: 'back', accessibleName: 'Return', enabled: returns })

for (const field of [start, back]) {
  const colour = computed(() => ((field === back && !returns.get()) || parseDate(text(field)) ? null : 'lightcoral'))
  bind(colour, bind.property(field, 'background'))
}

const bookable = computed(() => {
  const [leaving, returning] = [parseDate(text(start)), parseDate(text(back))]
  return leaving !== null && (!returns.get() || (returning !== null && returning >= leaving))
})

function book(): void {
  const when = returns.get() ? `${text(start)}, returning on ${text(back)}` : text(start)
  alert(`You have booked a ${value(kind)} on ${when}.`, { title: 'Booked' })
}

const items = [kind, start, back, button('Book', { id: 'book', enabled: bookable, action: book })]
show!(frame({ title: 'Book Flight', content: verticalPanel({ border: 12, gap: 8, align: 'fill', items }) }))
