import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'
import type { HostRow } from '../conformance/hosts.ts'

const NEXT = '--next--'
const BATCH = 50
const TIME_LIMIT_MS = 300_000

/** Starting these would reach beyond the guest and its images, wait for a peer, or fill much memory. */
const NOT_TO_START =
  /<host |host=|<source [^>]*(path|dev|dir|address)=|<backend[^>]*>\/|type=.(tcp|udp|unix|client|server|mcast|vhostuser|passt|dbus)|<(\w+:)?(commandline|script|rom|listen|nvram|hostdev)|listen=|model=.(nvdimm|virtio-pmem)|mode=.immediate|<locked/

/** Runs commands in one virsh, and gives what each printed. */
function run(uri: string, commands: readonly string[]): { printed: string; error: string }[] {
  const script = commands.map((command) => `${command}; echo x${NEXT}; echo --err x${NEXT}`).join('; ')
  const { stdout, stderr, error } = spawnSync('virsh', ['--quiet', '--connect', uri, script], {
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
    maxBuffer: 2 ** 28,
  })
  if (error || stderr.includes('failed to connect to the hypervisor'))
    throw new Error(`cannot ask ${uri}: ${error?.message ?? stderr}`)
  const [printed, errors] = [stdout.split(`x${NEXT}`), stderr.split(new RegExp(`(?:error: )?x${NEXT}`))]
  return commands.map((_, index) => ({
    printed: `${printed[index]?.trim()}\n`,
    error: (errors[index] ?? '')
      .replace(/^error: (Failed to \w+ domain.*)?/gm, '')
      .replace(/\s+/g, ' ')
      .trim(),
  }))
}

/** The images that the recorded guests name. */
function imagesOf(guests: readonly string[]): string[] {
  return [...new Set(guests.flatMap((xml) => xml.match(/(?<=\/srv\/images\/)disk\d+\.(img|qcow2)/g) ?? []))]
}

/** Without its UUID, which another guest of the host may have. */
function renamed(xml: string, name: string): string {
  const { text, root } = parseXml(xml)
  const identity = root ? childElements(root).filter((one) => /^(name|uuid)$/.test(one.name)) : []
  const rest = identity.reduceRight((kept, { start, end }) => kept.slice(0, start) + kept.slice(end), text)
  return `${rest.slice(0, root?.contentStart)}<name>${name}</name>${rest.slice(root?.contentStart)}`
}

function askAboutBatch(uri: string, guests: readonly string[], own: string, isStarted: boolean): HostRow[] {
  const folder = mkdtempSync(join(tmpdir(), 'fresh-'))
  const fitted = guests.map((xml) =>
    renamed(xml, own)
      .replaceAll('/srv/images', `/tmp/${own}`)
      .replace(/network=(['"])default\1/g, `network='${own}'`),
  )
  const starts = (xml: string): boolean => isStarted && !NOT_TO_START.test(xml)
  const commands = fitted.flatMap((xml, index) => {
    writeFileSync(join(folder, `${index}`), xml)
    const live = starts(xml)
      ? [`start --paused ${own}`, `dumpxml --security-info ${own}`, `destroy ${own}`]
      : ['echo', 'echo', 'echo']
    const stored = [`define ${join(folder, `${index}`)}`, `dumpxml --inactive --security-info ${own}`]
    return [...stored, ...live, `undefine ${own} ${starts(xml) ? '--nvram' : '--keep-nvram'}`]
  })
  try {
    const answers = run(uri, commands)
    return fitted.map((xml, index) => {
      const [define, stored, start, live] = answers.slice(index * (commands.length / fitted.length))
      const row = { path: '', xml }
      if (define?.error || !stored) return { ...row, refused: define?.error ?? '' }
      if (!starts(xml) || !live) return { ...row, defined: stored.printed }
      return {
        ...row,
        defined: stored.printed,
        ...(start?.error ? { failed: start.error } : { live: live.printed }),
      }
    })
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Defines guests on a whole host, and starts them if asked. All that it makes has a name of its own, and is removed. */
export function askWholeHost(uri: string, guests: readonly string[], isStarted: boolean): HostRow[] {
  const own = `f${randomUUID().slice(0, 6)}`
  const images = isStarted ? imagesOf(guests) : []
  const network = join(tmpdir(), `${own}.xml`)
  writeFileSync(network, `<network><name>${own}</name><bridge name='${own}'/></network>`)
  const made = [
    `net-create ${network}`,
    `pool-create-as ${own} dir --target /tmp/${own} --build`,
    ...images.map(
      (image) => `vol-create-as ${own} ${image} 1440K --format ${image.endsWith('img') ? 'raw' : 'qcow2'}`,
    ),
  ]
  const rows: HostRow[] = []
  try {
    if (isStarted) run(uri, made)
    for (let at = 0; at < guests.length; at += BATCH)
      rows.push(...askAboutBatch(uri, guests.slice(at, at + BATCH), own, isStarted))
  } finally {
    const volumes = images.map((image) => `vol-delete --pool ${own} ${image}`)
    run(uri, [
      `destroy ${own}`,
      `undefine ${own} --keep-nvram`,
      ...volumes,
      `pool-destroy ${own}`,
      `net-destroy ${own}`,
    ])
    rmSync(network)
  }
  return rows.map((row, index) => ({ ...row, path: `fresh/${index}` }))
}
