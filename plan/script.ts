import type { Expectation, PlanCommand } from './commands.ts'

const HEAD = `#!/bin/sh
# Written by virxml plan. It stops at the first failure, and restarts and undefines nothing.
set -eu
unset VIRSH_DEBUG
`

const HELPERS = `
stop() {
  printf '%s\\n' "$1" >&2
  exit 1
}

# lacks PATTERN SECONDS COMMAND...: succeeds once no line of the command's output matches.
lacks() {
  pattern=$1 seconds=$2
  shift 2
  while :; do
    output=$("$@") || exit 1
    printf '%s\\n' "$output" | LC_ALL=C grep -q -e "$pattern" || return 0
    [ "$seconds" -gt 0 ] || return 1
    seconds=$((seconds - 1))
    sleep 1
  done
}
`

function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word
  // XML is full of single quotes, and stays readable between double ones.
  return word.includes("'") ? `"${word.replace(/["$`\\]/g, '\\$&')}"` : `'${word}'`
}

function checkLines(
  call: string,
  { equals, ignoring = [], lacks, seconds = 0, failure }: Expectation,
): string[] {
  const orStop = `||\n    stop ${quoted(failure)}`
  if (lacks !== undefined) return [`lacks ${quoted(lacks)} ${seconds} ${call} ${orStop}`]
  const deletions = ignoring.map((pattern) => `-e ${quoted(`s/${pattern}//`)}`).join(' ')
  return [
    `found=$(${call})`,
    ...(deletions ? [`found=$(printf '%s\\n' "$found" | LC_ALL=C sed ${deletions})`] : []),
    `[ "$found" = ${quoted(equals ?? '')} ] ${orStop}`,
  ]
}

function linesOf({ description, argv, stdin, expect }: PlanCommand): string[] {
  const comment = `# ${description.replace(/[\p{Cc}\p{Cf}]/gu, ' ')}`
  const call = argv.map(quoted).join(' ')
  if (expect) return [comment, ...checkLines(call, expect)]
  return [comment, stdin === undefined ? call : `printf '%s' ${quoted(stdin)} |\n    ${call}`]
}

/** A POSIX shell script that runs a plan's commands. */
export function scriptOf(commands: readonly PlanCommand[]): string {
  if (commands.length === 0) return `${HEAD}\n# Nothing to do.\n`
  const steps = commands.map((command) => `  ${linesOf(command).join('\n  ')}\n`)
  // The steps are inside a function, so that a script that is cut short in a pipe does nothing at all.
  return `${HEAD}${HELPERS}\napply() {\n${steps.join('\n')}}\n\napply </dev/null\n`
}
