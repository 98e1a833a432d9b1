import { button, gridPanel, type Widget } from 'teeter'

export default function example(): Widget {
  return gridPanel({ columns: 4, hgap: 4, vgap: 4, items: [...'789÷456×123−0.=+'].map((key) => button(key)) })
}
