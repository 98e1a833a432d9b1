// `npm start`. The program itself builds what is stale and sets up the SDL addon when it needs a window.
require('./dependencies').ensureDependencies()

// npm runs scripts in the package's folder, but a file that the user names is relative to theirs.
if (process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD)
  process.env.PWD = process.env.INIT_CWD
}
require('../bin/teeter')
