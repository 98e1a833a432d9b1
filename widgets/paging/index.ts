export { exportPages } from './export-pages'
export type { PageOptions } from './page-options'
