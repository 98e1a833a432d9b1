/**
 * Ends set-up, once the step that failed has said why.
 * @param {string} reason
 * @returns {never}
 */
function fail(reason) {
  process.stderr.write(`teeter: ${reason}\n`)
  process.exit(1)
}

module.exports = { fail }
