import { relative } from 'node:path'
import type { HostOption } from '../../hosts/host.ts'
import { CONFIG_NAME } from '../../lint/config.ts'
import type { RuleLevels } from '../../lint/levels.ts'
import type { LintOptions } from '../../lint/lint.ts'
import type { Driver } from '../../normalize/context.ts'
import { VirXmlError } from '../../xml/diagnostic.ts'
import { causeOf } from '../exit.ts'
import { hostOption } from '../host-file.ts'
import type { FoundConfig } from './configs.ts'
import type { OpenDocument } from './open-document.ts'

/** The settings that flags give. */
export interface Overrides {
  readonly libvirt?: readonly string[]
  readonly host?: readonly HostOption[]
  readonly driver?: Driver | undefined
  readonly advice?: boolean | undefined
  readonly rules?: RuleLevels
}

const hostsByConfig = new WeakMap<FoundConfig, readonly HostOption[] | undefined>()

/** Each profile is read once, and only by the commands that need it. */
function hostsOf(config: FoundConfig): readonly HostOption[] | undefined {
  const { host, folder = '.' } = config
  try {
    if (!hostsByConfig.has(config))
      hostsByConfig.set(
        config,
        host?.map((one) => hostOption(one, folder)),
      )
  } catch (error) {
    const file = relative('.', config.file ?? CONFIG_NAME)
    throw new VirXmlError('invalid-option', `${file}: 'host': ${causeOf(error)}`)
  }
  return hostsByConfig.get(config)
}

/** The options for a document under this virxml.json. A flag replaces the setting of the same name. */
export function lintOptionsFrom(
  config: FoundConfig,
  { libvirt = [], host = [], driver, advice, rules }: Overrides = {},
): LintOptions {
  return {
    libvirt: libvirt.length > 0 ? libvirt : config.libvirt,
    host: host.length > 0 ? host : hostsOf(config),
    driver: driver ?? config.driver,
    advice: advice ?? config.advice,
    rules: { ...config.rules, ...rules },
  }
}

/** What the flags say for every file of a run. */
export interface RunSettings {
  readonly common: Pick<LintOptions, 'type' | 'schemas' | 'limits' | 'domain'>
  readonly overrides: Overrides
}

export function lintOptionsFor(
  { reading, config }: OpenDocument,
  { common, overrides }: RunSettings,
): LintOptions {
  return Object.assign(lintOptionsFrom(config, overrides), common, reading)
}
