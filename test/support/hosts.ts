import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { projectFolder } from './cli.ts'

const saved = (name) => readFileSync(join(projectFolder, 'fixtures/hosts', name), 'utf8')

/** What virsh would print on a small KVM host whose QEMU has a distribution's own machine types. */
export const savedCapabilities = saved('capabilities.xml')
export const savedDomainCapabilities = saved('domcapabilities.xml')
