import { owningGuest } from '../../normalize/normalize.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import type { Limits } from '../../xml/document.ts'
import { isError } from '../../xml/failure.ts'
import { CommandFailure, exitStatus } from '../exit.ts'
import { openFile, resultOrError, showDiagnostics } from '../files.ts'
import { requireOneStandardInput } from '../input.ts'
import { standardError } from '../output.ts'

/** Reads the file that --domain names. Fails if no driver would accept it as a guest. */
export function givenGuest(file: string, paths: readonly string[], limits: Limits): Uint8Array {
  requireOneStandardInput(file, ...paths)
  const guest = openFile(file, limits)
  const result = resultOrError(() => owningGuest({ domain: guest.bytes, limits, driver: 'generic' }))
  if (!(result instanceof VirXmlError)) return guest.bytes
  showDiagnostics(standardError, guest, result.diagnostics.filter(isError))
  throw new CommandFailure(
    exitStatus.couldNotRun,
    `--domain needs a guest that libvirt takes, and ${guest.name} is none`,
  )
}
