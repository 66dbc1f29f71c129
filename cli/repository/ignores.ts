import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Configs, FoundConfig } from './configs.ts'
import { type Patterns, patternsIn, verdictOf } from './patterns.ts'

/** Says what .gitignore files and virxml.json leave out. Paths are absolute. */
export class Ignores {
  readonly #configs: Configs
  readonly #gitByFolder = new Map<string, readonly Patterns[]>()
  readonly #byConfig = new Map<FoundConfig, Patterns>()

  constructor(configs: Configs) {
    this.#configs = configs
  }

  /**
   * Patterns from folders above `top` cannot exclude `top` itself: a folder that the user names is always searched.
   */
  ignores(path: string, isFolder: boolean, top: string): boolean {
    const config = this.#configs.forFolder(dirname(path))
    const ofGit = this.#gitPatterns(dirname(path))
    if (!config.ignore?.length && ofGit.length === 0) return false
    const own = this.#byConfig.get(config) ?? patternsIn(config.folder ?? dirname(path), config.ignore ?? [])
    this.#byConfig.set(config, own)
    let isIgnored = false
    // A deeper .gitignore overrides a higher one, and virxml.json overrides them all.
    for (const patterns of [...ofGit, own]) {
      if (verdictOf(patterns, top, true)?.ignored) continue
      const verdict = verdictOf(patterns, path, isFolder)
      if (verdict?.ignored || verdict?.unignored) isIgnored = verdict.ignored
    }
    return isIgnored
  }

  #gitPatterns(folder: string): readonly Patterns[] {
    let all = this.#gitByFolder.get(folder)
    if (!all) {
      const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'))
      const file = join(folder, '.gitignore')
      const own = statSync(file, { throwIfNoEntry: false })?.isFile()
        ? [patternsIn(folder, readFileSync(file, 'utf8'))]
        : []
      all = [...(isTop ? [] : this.#gitPatterns(dirname(folder))), ...own]
      this.#gitByFolder.set(folder, all)
    }
    return all
  }
}
