import { button, computed, flowPanel, icon, icons, label, theme, type Widget } from 'teeter'

export default function example(): Widget {
  return flowPanel([
    button({ text: 'Open', icon: icons.folderOpen }),
    button({ text: 'Save', icon: icons.save, enabled: false }),
    label({ text: 'Too hot', icon: icons.flame, foreground: computed(() => theme().colors.danger) }),
    label({ icon: icon(icons.bike, 32), accessibleName: 'Bicycle' }),
  ])
}
