import { unwatchFile, watchFile } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CONFIG_NAME, type Config, parseConfig } from '../../lint/config.ts'
import type { LintOptions } from '../../lint/lint.ts'
import { Configs } from '../repository/configs.ts'

const POLL_MILLISECONDS = 500

/** What decides how a document is linted: the nearest virxml.json, and for what that leaves open, the editor. */
export class LintSettings {
  #fromEditor: Config = {}
  #configs = new Configs()
  #watched = new Set<string>()
  readonly #onChange: () => void

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  /** Throws a VirXmlError for settings that make no sense. */
  takeFromEditor(settings: unknown): void {
    const given = settings && typeof settings === 'object' ? Object.entries(settings) : []
    const known = given.filter(([key, value]) => (key === 'libvirt' || key === 'rules') && value)
    this.#fromEditor = parseConfig(JSON.stringify(Object.fromEntries(known)), "the editor's settings")
    this.#onChange()
  }

  /** Throws a VirXmlError for a virxml.json that makes no sense. */
  optionsFor(uri: string): LintOptions & Config {
    const config = uri.startsWith('file:') ? this.#configs.forFile(fileURLToPath(uri)) : {}
    return {
      libvirt: config.libvirt ?? this.#fromEditor.libvirt,
      rules: { ...this.#fromEditor.rules, ...config.rules },
    }
  }

  /** Polls every place where a virxml.json could appear for these documents; few editors report such files. */
  watchFor(uris: readonly string[]): void {
    const wanted = new Set<string>()
    for (const uri of uris.filter((one) => one.startsWith('file:'))) {
      for (let path = fileURLToPath(uri); dirname(path) !== path; path = dirname(path))
        wanted.add(join(dirname(path), CONFIG_NAME))
    }
    for (const file of this.#watched) if (!wanted.has(file)) unwatchFile(file, this.#reread)
    for (const file of wanted)
      if (!this.#watched.has(file))
        watchFile(file, { interval: POLL_MILLISECONDS, persistent: false }, this.#reread)
    this.#watched = wanted
    this.#configs = new Configs()
  }

  readonly #reread = (now: { mtimeMs: number }, before: { mtimeMs: number }): void => {
    if (now.mtimeMs === before.mtimeMs) return
    this.#configs = new Configs()
    this.#onChange()
  }
}
