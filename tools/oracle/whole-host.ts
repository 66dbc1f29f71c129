import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseXml } from '../../xml/parse.ts'
import { childElements } from '../../xml/tree.ts'
import type { HostRow } from '../conformance/hosts.ts'
import { hostCommand, type OracleRelease, oracleSuites } from '../reference.ts'

const GONE =
  /Disconnected from|End of file while reading|Connection reset|failed to connect to the hypervisor/
const NEXT = '--next--'
const CRASHED = 'libvirt crashed'
const NAME = 'fresh'
const IMAGE_FOLDER = '/tmp/images'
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
  if (error) throw new Error(`cannot ask ${uri}: ${error.message}`)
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

/** Under one name, so that the same commands serve every guest. */
function renamed(xml: string): string {
  const { text, root } = parseXml(xml)
  const identity = root ? childElements(root).filter((one) => one.name === 'name') : []
  const rest = identity.reduceRight((kept, { start, end }) => kept.slice(0, start) + kept.slice(end), text)
  return `${rest.slice(0, root?.contentStart)}<name>${NAME}</name>${rest.slice(root?.contentStart)}`
}

function askAboutBatch(uri: string, guests: readonly string[], isStarted: boolean): HostRow[] {
  const folder = mkdtempSync(join(tmpdir(), 'fresh-'))
  const fitted = guests.map((xml) => renamed(xml).replaceAll('/srv/images', IMAGE_FOLDER))
  const starts = (xml: string): boolean => isStarted && !NOT_TO_START.test(xml)
  const commands = fitted.flatMap((xml, index) => {
    writeFileSync(join(folder, `${index}`), xml)
    const live = starts(xml)
      ? [`start --paused ${NAME}`, `dumpxml --security-info ${NAME}`, `destroy ${NAME}`]
      : ['echo', 'echo', 'echo']
    const stored = [`define ${join(folder, `${index}`)}`, `dumpxml --inactive --security-info ${NAME}`]
    return [...stored, ...live, `undefine ${NAME} ${starts(xml) ? '--nvram' : '--keep-nvram'}`]
  })
  try {
    const answers = run(uri, commands)
    return fitted.map((xml, index) => {
      const each = commands.length / fitted.length
      const said = answers.slice(index * each, (index + 1) * each)
      const [define, stored, start, live] = said
      const row = { path: '', xml }
      if (said.some(({ error }) => GONE.test(error))) return { ...row, refused: CRASHED }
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

function answersUntilCrash(uri: string, guests: readonly string[], isStarted: boolean): HostRow[] {
  const images = isStarted ? imagesOf(guests) : []
  const folder = mkdtempSync(join(tmpdir(), 'fresh-'))
  const network = join(folder, 'network')
  writeFileSync(network, '<network><name>default</name></network>')
  const made = [
    `net-create ${network}`,
    `pool-create-as ${NAME} dir --target ${IMAGE_FOLDER} --build`,
    ...images.map(
      (image) => `vol-create-as ${NAME} ${image} 1440K --format ${image.endsWith('img') ? 'raw' : 'qcow2'}`,
    ),
  ]
  const rows: HostRow[] = []
  if (isStarted) run(uri, made)
  rmSync(folder, { recursive: true })
  for (let at = 0; at < guests.length; at += BATCH) {
    for (const row of askAboutBatch(uri, guests.slice(at, at + BATCH), isStarted)) {
      rows.push(row)
      if (row.refused === CRASHED) return rows
    }
  }
  return rows
}

/** Starts a whole host for the length of one call. All that was made on it goes with it. */
async function onNewHost<Result>(release: OracleRelease, use: (uri: string) => Result): Promise<Result> {
  const waiting = ['sh', '-c', 'echo "$LIBVIRT_DEFAULT_URI"; cat']
  const host = spawn(hostCommand, [oracleSuites[release], ...waiting], { stdio: ['pipe', 'pipe', 'inherit'] })
  const ended = once(host, 'exit')
  const [line] = await Promise.race([once(host.stdout, 'data'), ended])
  if (!Buffer.isBuffer(line)) throw new Error(`the host with libvirt ${release} did not start`)
  try {
    return use(line.toString().trim())
  } finally {
    host.stdin.end()
    await ended
  }
}

/** Defines guests on a whole host, and starts them if asked. A guest on which libvirt crashes counts as refused. */
export async function askWholeHost(
  release: OracleRelease,
  guests: readonly string[],
  isStarted: boolean,
): Promise<HostRow[]> {
  const rows: HostRow[] = []
  while (rows.length < guests.length) {
    const left = guests.slice(rows.length)
    rows.push(...(await onNewHost(release, (uri) => answersUntilCrash(uri, left, isStarted))))
  }
  return rows.map((row, index) => ({ ...row, path: `fresh/${index}` }))
}
