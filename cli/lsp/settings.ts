import { unwatchFile, watchFile } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CONFIG_NAME, type Config, parseConfig } from '../../lint/config.ts'
import type { LintOptions } from '../../lint/lint.ts'
import { Configs } from '../repository/configs.ts'

const POLL_MILLISECONDS = 500

const EDITOR_KEYS = ['libvirt', 'driver', 'host', 'rules']

/** Editors send an empty value for a setting that the user has not made. */
function configFrom(settings: unknown): Config {
  const given = settings && typeof settings === 'object' ? Object.entries(settings) : []
  const made = given.filter(([key, value]) => EDITOR_KEYS.includes(key) && value && value.length !== 0)
  return parseConfig(JSON.stringify(Object.fromEntries(made)), "the editor's settings")
}

/** How a document is linted. The nearest virxml.json comes first, then the editor's settings, then its start-up options. */
export class LintSettings {
  #initial: Config = {}
  #current: Config = {}
  #configs = new Configs()
  #watched = new Set<string>()
  readonly #onChange: () => void

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  /** The settings that the server was started with. Throws a VirXmlError for ones that make no sense. */
  takeInitial(settings: unknown): void {
    this.#initial = configFrom(settings)
  }

  /** The editor's whole set of settings, in place of the last. Throws a VirXmlError for ones that make no sense. */
  takeCurrent(settings: unknown): void {
    this.#current = configFrom(settings)
    this.#onChange()
  }

  /** Throws a VirXmlError for a virxml.json that makes no sense. */
  optionsFor(uri: string): LintOptions & Config {
    const config = uri.startsWith('file:') ? this.#configs.forFile(fileURLToPath(uri)) : {}
    return {
      ...this.#initial,
      ...this.#current,
      ...config,
      rules: { ...this.#initial.rules, ...this.#current.rules, ...config.rules },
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
