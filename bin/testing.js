module.exports = require('../repl/setup/bootstrap/launch').launch('library').testing()

// Never run: Node reads it to learn what `import` may name. The second list serves until there is a build.
// biome-ignore lint/suspicious/noAssignInExpressions: this is the form that Node recognises
0 && (module.exports = { ...require('../dist/testing.names.js'), ...require('./testing.names.js') })
