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
    return this.forFolder(dirname(resolve(file)))
  }
}

function read(file: string): FoundConfig {
  return { ...parseConfig(readInput(file), relative('.', file)), file, folder: dirname(file) }
}
