import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { VirXmlError } from '../../index.ts'
import { projectFolder } from './cli.ts'

export const example = (name) => readFileSync(join(projectFolder, 'examples', name), 'utf8')

/** A plain guest with these devices and further sections. */
export function guest(devices = '', sections = '', { type = 'kvm', machine = 'q35' } = {}) {
  return `<domain type='${type}'>
<name>a</name><memory>1048576</memory>
<os><type arch='x86_64' machine='${machine}'>hvm</type></os>${sections}
<devices>${devices}</devices>
</domain>`
}

export const disk = (name, more = '') =>
  `<disk type='file'><source file='/${name}'/><target dev='${name}'/>${more}</disk>`

export const nic = (mac, more = '') =>
  `<interface type='network'><mac address='${mac}'/><source network='n'/>${more}</interface>`

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code)

export const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message)

/** The VirXmlError that a call throws. */
export function errorOf(call) {
  try {
    call()
  } catch (error) {
    if (error instanceof VirXmlError) return error
    throw error
  }
  throw new Error('nothing was thrown')
}

/** The ways in which people save a document that has a character beyond ASCII. */
export function savedForms(text) {
  const declared = (encoding) => `<?xml version='1.0' encoding='${encoding}'?>\n${text}`
  return {
    'UTF-8 with a BOM': Buffer.from(`\uFEFF${text}`),
    'UTF-16LE': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16BE': Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le').swap16(),
    'Latin-1': Buffer.from(declared('ISO-8859-1'), 'latin1'),
    CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
    'a leading comment': Buffer.from(`<!-- note -->\n${text}`),
  }
}
