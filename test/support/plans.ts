import { normalize } from '../../index.ts'

export const UUID = '4ce11a31-edc4-41e4-b118-8c07a464cda5'

/** A template as libvirt stores it, with a UUID and a MAC for each NIC. */
export function defined(template, options = {}) {
  let count = 0
  return normalize(template, { inactive: true, secure: true, ...options })
    .xml.replace('</name>', `</name>\n  <uuid>${UUID}</uuid>`)
    .replace(
      /<interface .*(?!\n *<mac)$/gm,
      (tag) => `${tag}\n      <mac address='52:54:00:00:00:0${++count}'/>`,
    )
}

/** A stored guest as it runs: with an id, and an alias for each device that has an address. */
export function running(stored) {
  let count = 0
  return stored
    .replace(/<domain [^>]*/, "$& id='7'")
    .replace(/^ {6}<address /gm, (start) => `      <alias name='device${++count}'/>\n${start}`)
}

export const effectsOf = ({ changes }) =>
  changes.map(({ effect, destructive, path }) => `${effect}${destructive ? ' destructive' : ''} ${path}`)

export const callsOf = ({ commands }) => commands.map(({ argv }) => argv[1])
