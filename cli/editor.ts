import { spawnSync } from 'node:child_process'

const SYSTEM_EDITOR = '"$(command -v editor || command -v vi || command -v nano || echo vi)"'

/** What `virxml edit` exits with when it finds that it was started as its own editor. */
export const STARTED_BY_ITSELF = 125

/** True if another `virxml edit` of this file started this one, through whatever wrapper. */
export function isStartedByItself(file: string): boolean {
  return process.env.VIRXML_EDITING === file
}

/**
 * Opens the user's editor, and says whether it succeeded. As in git and virsh, the variable holds a shell command.
 * The file's name is passed as an argument, so the shell never interprets it.
 */
export function runEditor(file: string): boolean {
  const { VIRXML_EDITOR, VISUAL, EDITOR } = process.env
  const env = { ...process.env, VIRXML_EDITING: file }
  for (const editor of [VIRXML_EDITOR, VISUAL, EDITOR, SYSTEM_EDITOR]) {
    if (!editor || /virxml(\.c?js)?['"]?\s+edit\b/.test(editor)) continue
    const { status } = spawnSync('sh', ['-c', `${editor} "$1"`, 'sh', file], { stdio: 'inherit', env })
    if (status !== STARTED_BY_ITSELF) return status === 0
  }
  return false
}
