// Nothing here is run: the type check fails if `sort` stops taking or giving one of its forms.
import { config, table } from 'teeter'

const people = table({ model: [{ name: 'Ada', age: 36 }], sort: ['name', { key: 'age', descending: true }] })
const sort = config(people, 'sort')
config(people, { sort })

export const first: { key: string; descending: boolean } | null = sort
export const keys: string[] = Array.isArray(sort) ? sort.map(({ key }) => key) : []

// @ts-expect-error A column of a list needs its key too.
table({ model: [{ name: 'Ada' }], sort: [{ descending: true }] })
