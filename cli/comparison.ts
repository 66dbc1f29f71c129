import type { HostOption } from '../hosts/host.ts'
import type { Change } from '../match/change.ts'
import type { Diagnostic } from '../xml/diagnostic.ts'
import { CommandFailure, exitStatus } from './exit.ts'
import { type InputFile, showDiagnostics } from './files.ts'
import { complain, standardError } from './output.ts'
import { type TargetFlags, targetOptions } from './target.ts'

/** The connection from which the actual object is read, where no file was named for it. */
export function requireConnection({ connect }: TargetFlags): string {
  if (connect !== undefined) return connect
  throw new CommandFailure(exitStatus.usage, 'name the actual document, or give --connect')
}

/** A document that comes from libvirt's test driver is compared for the built-in host 'test'. */
export async function comparisonTarget(
  flags: TargetFlags,
): Promise<{ libvirt: string | undefined; host: HostOption | undefined }> {
  const { libvirt, host } = await targetOptions(flags)
  return { libvirt, host: host ?? (/^test[:+]/.test(flags.connect ?? '') ? 'test' : undefined) }
}

/** Writes to standard error what a reader must know before trusting the changes. */
export function showCaveats(
  changes: readonly Change[],
  diagnostics: readonly (Diagnostic & { document: string })[],
  files: Readonly<Record<string, InputFile | undefined>>,
): void {
  for (const [side, file] of Object.entries(files)) {
    const own = diagnostics.filter(({ document }) => document === side)
    if (file) showDiagnostics(standardError, file, own)
  }
  if (changes.some(({ kind, path }) => kind === 'missing' && path.endsWith('/@passwd'))) {
    complain('virsh dumpxml leaves passwords out unless it is given --security-info')
  }
}
