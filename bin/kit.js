module.exports = require('../repl/setup/bootstrap/launch').launch('library').kit()

// Never run: Node reads it to learn what `import` may name. The second list serves until there is a build.
// biome-ignore lint/suspicious/noAssignInExpressions: this is the form that Node recognises
0 && (module.exports = { ...require('../dist/kit.names.js'), ...require('./kit.names.js') })
