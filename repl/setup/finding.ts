/** What `teeter doctor` says of one part. With a `missing` part something cannot work. A `limited` one costs a convenience. */
export interface Finding {
  readonly state: 'ok' | 'limited' | 'missing'
  readonly detail: string
  readonly remedy?: string
}

export function ok(detail: string): Finding {
  return { state: 'ok', detail }
}
