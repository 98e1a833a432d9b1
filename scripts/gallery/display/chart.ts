import { chart, type Widget } from 'teeter'

export default function example(): Widget {
  const data = [
    { month: 'Jan', sales: 32, costs: 21 },
    { month: 'Feb', sales: 38, costs: 24 },
    { month: 'Mar', sales: 35, costs: 27 },
    { month: 'Apr', sales: 47, costs: 26 },
    { month: 'May', sales: 54, costs: 31 },
  ]
  return chart({ type: 'bar', title: 'Trade', data, x: 'month', y: ['sales', 'costs'] })
}
