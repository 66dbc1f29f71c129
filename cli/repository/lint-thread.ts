import { parentPort, workerData } from 'node:worker_threads'
import { type LintedFile, lintFile } from '../../lint/across/lint-file.ts'
import { holdsLibvirtXml } from '../../lint/recognize.ts'
import { openFile } from '../files.ts'
import { Configs } from './configs.ts'
import { lintOptionsFor, type RunSettings } from './lint-options.ts'
import { openDocument } from './open-document.ts'

export interface ThreadSettings extends RunSettings {
  /** The virxml.json to use in place of the nearest. */
  readonly config: string | undefined
}

export interface LintedAhead extends LintedFile {
  /** Only if there are findings to show it with. */
  readonly text: string | undefined
}

/** Larger files are left to the main thread, so that the queued results stay small. */
const MOST_BYTES = 100_000

const settings: ThreadSettings = workerData
const configs = new Configs(settings.config)

function lintAhead(path: string): LintedAhead | undefined {
  const file = openFile(path, { ...settings.common.limits, maxBytes: MOST_BYTES })
  if (file.bytes.length > MOST_BYTES) return undefined
  const open = openDocument(path, { ...file, limits: settings.common.limits }, configs.forFile(path))
  if (!open.document.root || !holdsLibvirtXml(open.document, open.reading)) return undefined
  const { result, facts } = lintFile(open.document, lintOptionsFor(open, settings))
  return facts.sought
    ? undefined
    : { result, facts, text: result.diagnostics.length > 0 ? open.document.text : undefined }
}

/** Undefined for a file that is not a plain libvirt document. The main thread then handles and reports it. */
function lintBatch(paths: readonly string[]): (LintedAhead | undefined)[] {
  return paths.map((path) => {
    try {
      return lintAhead(path)
    } catch {
      return undefined
    }
  })
}

parentPort?.on('message', (paths: readonly string[]) => parentPort?.postMessage(lintBatch(paths)))
