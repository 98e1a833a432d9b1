// Options that all widgets share. A kind copies its base's table when it is defined, so these load before any kind.
import './dnd/options'
import './menus/popup-option'
import './tips/tip-option'
