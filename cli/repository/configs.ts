import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { CONFIG_NAME, type Config, parseConfig } from '../../lint/config.ts'
import { readInput } from '../input.ts'

export interface FoundConfig extends Config {
  readonly file?: string
  readonly folder?: string
}

/** Finds the virxml.json that is nearest to a file, and reads each one once. */
export class Configs {
  readonly #byFolder = new Map<string, FoundConfig>()
  readonly #given: FoundConfig | undefined
  #latest: { readonly folder: string; readonly config: FoundConfig } | undefined

  constructor(file?: string) {
    this.#given = file === undefined ? undefined : read(resolve(file))
  }

  forFolder(folder: string): FoundConfig {
    let config = this.#given ?? this.#byFolder.get(folder)
    if (!config) {
      const file = join(folder, CONFIG_NAME)
      config = existsSync(file)
        ? read(file)
        : dirname(folder) === folder
          ? {}
          : this.forFolder(dirname(folder))
      this.#byFolder.set(folder, config)
    }
    return config
  }

  forFile(file: string): FoundConfig {
    const folder = dirname(file)
    // Files come folder by folder, and making a path absolute is slow.
    if (this.#latest?.folder !== folder) this.#latest = { folder, config: this.forFolder(resolve(folder)) }
    return this.#latest.config
  }
}

function read(file: string): FoundConfig {
  return { ...parseConfig(readInput(file), relative('.', file)), file, folder: dirname(file) }
}
