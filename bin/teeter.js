#!/usr/bin/env node
const { launch } = require('../repl/setup/bootstrap/launch')

const argv = process.argv.slice(2)
launch(argv[0] === 'run' ? 'run' : 'prompt')
  .program()
  .main(argv)
