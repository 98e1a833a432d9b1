import { datePicker, gridPanel, type Widget } from 'teeter'

export default function example(): Widget {
  const inWords = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' })
  const rows = {
    Arrival: datePicker({ value: new Date(2030, 4, 17), min: new Date(2030, 4, 6), max: new Date(2030, 8, 30) }),
    Departure: datePicker({ placeholder: 'Not yet known' }),
    Booked: datePicker({ value: new Date(2030, 0, 9), format: inWords }),
  }
  return gridPanel({ columns: 2, vgap: 8, items: Object.entries(rows).flat() })
}
