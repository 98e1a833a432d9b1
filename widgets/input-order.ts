import { type InputFilter, type KeyHook, setInputHooks, zoomByKey } from '../runtime/kit/internal'
import { dragAndDrop } from './dnd/gesture'
import { runInnerMapping, runOuterMapping } from './keys/map-key'
import { runDefaultButton, runMnemonic, runShortcut } from './keys/shortcuts'
import { popUpAtFocus, popUpAtPointer, runPopupShortcut } from './menus/context-menus'
import { enterMenubar, steerOpenMenu } from './menus/menu-keys'
import { trackPointer } from './menus/menu-pointer'
import { raiseOnPress } from './panels/desktop/internal-frame'
import { followPointerWithTips } from './tips/tips'

/** The places that the prompt's tools take while they are in use. */
export const toolHooks: {
  pick?: InputFilter | undefined
  fadeProblemPanel?: InputFilter
  dismissProblemPanel?: KeyHook
  openInspector?: KeyHook | undefined
} = {}

// All that sees input besides the widgets, in the order that it does. The first to use an event keeps it.
setInputHooks({
  filters: [
    // No tip shows during a drag.
    dragAndDrop,
    followPointerWithTips,
    (...args) => toolHooks.pick?.(...args) ?? false,
    raiseOnPress,
    (...args) => toolHooks.fadeProblemPanel?.(...args) ?? false,
    trackPointer,
    // It delivers the press itself, so it comes last.
    popUpAtPointer,
  ],
  beforeKinds: [steerOpenMenu, runInnerMapping],
  // A program's own keys come before Teeter's.
  afterKinds: [
    runOuterMapping,
    runShortcut,
    runMnemonic,
    runDefaultButton,
    runPopupShortcut,
    popUpAtFocus,
    enterMenubar,
    zoomByKey,
    (...args) => toolHooks.dismissProblemPanel?.(...args) ?? false,
    (...args) => toolHooks.openInspector?.(...args) ?? false,
  ],
})
