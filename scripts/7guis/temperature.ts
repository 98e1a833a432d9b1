import { bind, flowPanel, frame, show, text } from 'teeter'

const celsius = text({ id: 'celsius', accessibleName: 'Celsius', columns: 8 })
const fahrenheit = text({ id: 'fahrenheit', accessibleName: 'Fahrenheit', columns: 8 })

// What is not a number yet becomes NaN, which leaves the other field alone.
const read = (typed: string): number => (typed.trim() === '' ? Number.NaN : Number(typed))
const round = (n: number): number => Math.round(n * 100) / 100
bind.both(celsius, fahrenheit, { to: (c) => round(read(c) * 1.8 + 32), from: (f) => round((read(f) - 32) / 1.8) })

const content = flowPanel([celsius, 'Celsius =', fahrenheit, 'Fahrenheit'], { border: 12 })
show!(frame({ title: 'Temperature Converter', content }))
