import { colorType } from '../paint/color'
import { iconType } from '../paint/icon'
import { t } from './types'

const {
  anything,
  boolean,
  callback,
  choice,
  either,
  fields,
  integer,
  list,
  nullable,
  number,
  point,
  size,
  string,
  text,
} = t

/** The types that users' own kinds can give their options. */
export const optionTypes = {
  ...{
    anything,
    boolean,
    callback,
    choice,
    either,
    fields,
    integer,
    list,
    nullable,
    number,
    point,
    size,
    string,
    text,
  },
  color: colorType,
  icon: iconType,
}
