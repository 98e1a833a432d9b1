import { button, computed, formPanel, frame, label, onFrame, progressBar, show, slider, state, value } from 'teeter'

const elapsed = state('elapsed', 0)
const duration = slider({ id: 'duration', value: 15, max: 30 })

onFrame((ms) => {
  if (elapsed.get() < value(duration)) elapsed.swap((seconds) => Math.min(seconds + ms / 1000, value(duration)))
})

const percent = computed(() => (elapsed.get() < value(duration) ? (100 * elapsed.get()) / value(duration) : 100))
const seconds = computed(() => `${elapsed.get().toFixed(1)}s`)

const content = formPanel({
  border: 12,
  hgap: 8,
  vgap: 8,
  defaults: { fill: 'horizontal' },
  items: [
    'Elapsed time',
    [progressBar({ id: 'gauge', value: percent }), { weightx: 1 }],
    [label(seconds, { id: 'seconds' }), { grid: 'wrap', gridx: 1 }],
    ['Duration', { grid: 'wrap' }],
    duration,
    [button('Reset', { id: 'reset', action: () => elapsed.set(0) }), { grid: 'wrap', gridwidth: 2 }],
  ],
})
show!(frame({ title: 'Timer', content }))
