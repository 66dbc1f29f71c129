import { readHostRows } from '../conformance/hosts.ts'
import type { OracleRelease } from '../reference.ts'
import { newImage } from './host.ts'

/** The corpus's guests that started, as far as they are small and need nothing of the host but raw images. */
export function corpusGuests(release: OracleRelease): string[] {
  const isSmall = (live: string): boolean => Number(/<memory unit='KiB'>(\d+)/.exec(live)?.[1]) <= 2 ** 20
  return readHostRows(release)
    .filter(
      ({ xml, live }) =>
        live &&
        isSmall(live) &&
        !/qcow|<nvram|<tpm|<log |"(tcp|udp|unix|file|pipe)"\s*>/.test(xml.replaceAll(/<disk [^>]*>/g, '')),
    )
    .map(({ xml }) => xml)
}

/** A guest under another name, with no UUID, and with images and a network that the host has. */
export function fitted(xml: string, name: string, network: string): string {
  return xml
    .replace(/<name>[^<]*/, `<name>${name}`)
    .replace(/<uuid>[^<]*<\/uuid>/, '')
    .replaceAll('network="default"', `network="${network}"`)
    .replace(/\/srv\/images\/([\w.]+)/g, (_, file: string) => newImage(`${name}-${file}`))
}
