import { colorType } from '../paint/color'
import { iconType } from '../paint/icon'
import { t } from './types'

/** The types that users' own kinds can give their options. */
export const optionTypes = {
  anything: t.anything,
  boolean: t.boolean,
  callback: t.callback,
  choice: t.choice,
  color: colorType,
  either: t.either,
  fields: t.fields,
  icon: iconType,
  integer: t.integer,
  list: t.list,
  nullable: t.nullable,
  number: t.number,
  point: t.point,
  size: t.size,
  string: t.string,
  text: t.text,
}
