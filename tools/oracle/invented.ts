import { canonicalMac, canonicalUuid } from '../../normalize/values/addresses.ts'

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}'

/** Removes from libvirt's answer what it made up or took from its host, which we never predict. */
export function withoutInventions(answer: string, input: string): string {
  const tokens = input.split(/[<>'"]/)
  const given = new Set(tokens.flatMap((token) => canonicalUuid(token) ?? canonicalMac(token) ?? []))
  const unlessGiven = (rest: string) => (match: string, value: string) => (given.has(value) ? match : rest)
  const machine = /<type [^>]*machine=['"]([^'"]*)/.exec(input)?.[1]
  return answer
    .replace(new RegExp(`^ *<uuid>(${UUID})</uuid>\n`, 'gm'), unlessGiven(''))
    .replace(new RegExp(`<genid>(${UUID})</genid>`, 'g'), unlessGiven('<genid/>'))
    .replace(new RegExp(` (?:interfaceid|instanceid)='(${UUID})'`, 'g'), unlessGiven(''))
    .replace(/(?<=<mac) address='([\da-f:]{17})'/g, unlessGiven(''))
    .replace(/^ *<(mac|parameters)\/>\n/gm, '')
    .replace(/(<virtualport[^>]*)>\n *<\/virtualport>/g, '$1/>')
    .replace(/^ *<target dev='testnet\d+'\/>\n/gm, '')
    .replace(/^ *<emulator>.*\n/m, (line) => (input.includes('<emulator>') ? line : ''))
    .replace(/(?<=<type [^>]*machine=')[^']*/, (expanded) => machine ?? expanded)
}
