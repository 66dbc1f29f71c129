// Stands in for node:child_process in the bundled Commander, which needs it only for subcommands that are programs of
// their own. Loading it takes a tenth of a short run.
module.exports = {
  spawn: (...args) => process.getBuiltinModule('node:child_process').spawn(...args),
}
