// Generated from teeter/testing.
exports.click = undefined
exports.compose = undefined
exports.doubleClick = undefined
exports.drag = undefined
exports.focused = undefined
exports.hover = undefined
exports.press = undefined
exports.rightClick = undefined
exports.screenshot = undefined
exports.settle = undefined
exports.typeText = undefined
exports.wheel = undefined
