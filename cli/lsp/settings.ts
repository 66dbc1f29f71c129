import { unwatchFile, watchFile } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CONFIG_NAME, type Config, parseConfig } from '../../lint/config.ts'
import type { LintOptions } from '../../lint/lint.ts'
import { nameForPasted } from '../../template/kind.ts'
import type { TemplateOptions } from '../../template/options.ts'
import { Configs, type FoundConfig } from '../repository/configs.ts'
import { lintOptionsFrom } from '../repository/lint-options.ts'
import { templateOptionsFor } from '../repository/patterns.ts'

const POLL_MILLISECONDS = 500
const FROM_EDITOR = "the editor's settings"
const EDITOR_KEYS = ['libvirt', 'driver', 'host', 'rules', 'advice', 'placeholders']

/** Editors send an empty value for a setting that the user has not made. */
function configFrom(settings: unknown): Config {
  const given = settings && typeof settings === 'object' ? Object.entries(settings) : []
  const made = given.filter(([key, value]) => EDITOR_KEYS.includes(key) && value && value.length !== 0)
  return parseConfig(JSON.stringify(Object.fromEntries(made)), FROM_EDITOR)
}

/** A buffer that was never saved has no suffix to go by. */
export function fileNameOf(uri: string, text: string): string {
  if (uri.startsWith('file:')) return fileURLToPath(uri)
  const path = uri.replace(/[?#].*/, '')
  return /\.\w+$/.test(path) ? path : (nameForPasted(text) ?? path)
}

/** How a document is linted. The nearest virxml.json comes first, then the editor's settings, then its start-up options. */
export class LintSettings {
  #initial: Config = {}
  #current: Config = {}
  #workspace = '.'
  #configs = new Configs()
  readonly #byDocument = new Map<string, FoundConfig>()
  #watchedConfigs = new Set<string>()
  readonly #watchedProfiles = new Set<string>()
  readonly #onChange: () => void

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  /** The settings that the server was started with. Throws a VirXmlError if they are invalid. */
  takeInitial(settings: unknown, workspaceUri: string | null): void {
    if (workspaceUri?.startsWith('file:')) this.#workspace = fileURLToPath(workspaceUri)
    this.#initial = configFrom(settings)
  }

  /** Replaces all of the editor's settings. Throws a VirXmlError if they are invalid. */
  takeCurrent(settings: unknown): void {
    this.#current = configFrom(settings)
    this.#forget()
    this.#onChange()
  }

  /** Throws a VirXmlError if the virxml.json is invalid. */
  readingFor(uri: string, text: string): TemplateOptions {
    return templateOptionsFor(fileNameOf(uri, text), this.#configFor(uri))
  }

  /** Throws a VirXmlError if the virxml.json or a host is invalid. */
  optionsFor(uri: string): LintOptions {
    const config = this.#configFor(uri)
    for (const host of config.host ?? []) {
      const file = resolve(config.folder ?? '.', host)
      if (!this.#watchedProfiles.has(file)) this.#watch(file)
      this.#watchedProfiles.add(file)
    }
    return lintOptionsFrom(config)
  }

  /** Polls every place where a virxml.json could appear for these documents; few editors report such files. */
  watchFor(uris: readonly string[]): void {
    const wanted = new Set<string>()
    for (const uri of uris.filter((one) => one.startsWith('file:'))) {
      for (let path = fileURLToPath(uri); dirname(path) !== path; path = dirname(path))
        wanted.add(join(dirname(path), CONFIG_NAME))
    }
    for (const file of this.#watchedConfigs) if (!wanted.has(file)) unwatchFile(file, this.#reread)
    for (const file of wanted) if (!this.#watchedConfigs.has(file)) this.#watch(file)
    this.#watchedConfigs = wanted
    this.#forget()
  }

  #configFor(uri: string): FoundConfig {
    const known = this.#byDocument.get(uri)
    if (known) return known
    const found = uri.startsWith('file:') ? this.#configs.forFile(fileURLToPath(uri)) : {}
    const config = {
      ...this.#initial,
      ...this.#current,
      ...found,
      // A profile's path is relative to the virxml.json that names it, or else to the workspace.
      ...(!found.host && { folder: this.#workspace, file: FROM_EDITOR }),
      rules: { ...this.#initial.rules, ...this.#current.rules, ...found.rules },
    }
    this.#byDocument.set(uri, config)
    return config
  }

  #forget(): void {
    this.#configs = new Configs()
    this.#byDocument.clear()
  }

  #watch(file: string): void {
    watchFile(file, { interval: POLL_MILLISECONDS, persistent: false }, this.#reread)
  }

  readonly #reread = (now: { mtimeMs: number }, before: { mtimeMs: number }): void => {
    if (now.mtimeMs === before.mtimeMs) return
    this.#forget()
    this.#onChange()
  }
}
