import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseXml } from '../../xml/parse.ts'
import { type Case, IMAGE_FOLDER } from './documents.ts'

export interface Answer {
  readonly outcome: 'refused' | 'failed' | 'taken'
  /** In libvirt's words. */
  readonly reason?: string
}

/** virsh commands. In them, FILE is the document, GUEST its guest's, and NAME the name `witness` as made unique. */
interface Recipe {
  readonly before?: readonly string[]
  readonly define: string
  readonly start?: string
  readonly after: readonly string[]
}

const DROP_GUEST = [
  'destroy NAME',
  'undefine NAME --nvram --snapshots-metadata --checkpoints-metadata',
  'undefine NAME',
]
const RUN_GUEST = ['define GUEST', 'start --paused NAME']
const DROP_NETWORK = ['net-destroy NAME', 'net-undefine NAME']

const recipes = new Map<string, Recipe>(
  Object.entries({
    domain: { define: 'define FILE', start: 'start --paused NAME', after: DROP_GUEST },
    domainsnapshot: { before: ['define GUEST'], define: 'snapshot-create NAME FILE', after: DROP_GUEST },
    domaincheckpoint: { before: RUN_GUEST, define: 'checkpoint-create NAME FILE', after: DROP_GUEST },
    domainbackup: { before: RUN_GUEST, define: 'backup-begin NAME FILE', after: DROP_GUEST },
    network: { define: 'net-define FILE', start: 'net-start NAME', after: DROP_NETWORK },
    networkport: {
      before: ['net-create NETWORK'],
      define: 'net-port-create NAME FILE',
      after: ['net-destroy NAME'],
    },
    pool: {
      define: 'pool-define FILE',
      start: 'pool-start NAME',
      after: ['pool-destroy NAME', 'pool-undefine NAME'],
    },
    volume: { define: 'vol-create NAME-images FILE', after: [] },
    filter: { define: 'nwfilter-define FILE', after: ['nwfilter-undefine NAME'] },
    interface: { define: 'iface-define FILE', after: ['iface-undefine NAME'] },
    device: { define: 'nodedev-create FILE', after: [] },
  }),
)

const NEXT = '--next--'
const TIME_LIMIT_MS = 60_000

/** Runs commands in one virsh, and gives the error of each, or ''. */
function errorsOf(uri: string, commands: readonly string[]): string[] {
  const script = commands.map((command) => `${command}; echo --err x${NEXT}`).join('; ')
  const { stderr, error } = spawnSync('virsh', ['--quiet', '--connect', uri, script], {
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  })
  if (stderr?.includes('failed to connect') || (error && !('code' in error && error.code === 'ETIMEDOUT')))
    throw new Error(`cannot ask ${uri}: ${stderr || error?.message}`)
  const parts = stderr.split(new RegExp(`(?:error: )?x${NEXT}\n*`)).slice(0, -1)
  return commands.map(
    (_, index) =>
      parts[index]
        ?.replace(/^error: /gm, '')
        .replace(/\s+/g, ' ')
        .trim() ?? 'no answer in time',
  )
}

export function releaseAt(uri: string): string {
  const { stdout, stderr } = spawnSync('virsh', ['--connect', uri, 'version', '--daemon'], {
    encoding: 'utf8',
  })
  const release = (/daemon: (\S+)/.exec(stdout ?? '') ?? /library: libvirt (\S+)/.exec(stdout ?? ''))?.[1]
  if (!release) throw new Error(`cannot ask ${uri}: ${stderr ?? 'virsh is not installed'}`)
  return release
}

/** The test driver inside the same libvirt. */
export function testDriverAt(uri: string): string {
  return uri.replace(/^\w+/, 'test').replace(/\/(system|session)\b/, '/default')
}

/** Defines a case on a host, starts it if asked, and removes all that it made. Everything has a name of its own. */
export function askHost(uri: string, { xml, guest = '' }: Case, isStarted: boolean): Answer {
  const root = parseXml(xml).root?.name ?? ''
  const recipe = recipes.get(root)
  if (!recipe) throw new Error(`virsh cannot be asked about a <${root}>`)
  const name = `w${randomUUID().slice(0, 6)}`
  const folder = mkdtempSync(join(tmpdir(), 'witness-'))
  const files = { FILE: xml, GUEST: guest, NETWORK: '<network><name>witness</name></network>' }
  for (const [file, text] of Object.entries(files))
    writeFileSync(join(folder, file), text.replace(/\bwitness\b/g, name))
  const images = [
    ...new Set(`${xml}${guest}`.match(new RegExp(`(?<=${IMAGE_FOLDER}/)[\\w-]+\\.(img|qcow2)\\b`, 'g'))),
  ]
  const hasPool =
    root === 'volume' || ((isStarted || guest !== '') && `${xml}${guest}`.includes(IMAGE_FOLDER))
  const makeImages = [
    'pool-create-as NAME-images dir --target /tmp/NAME --build',
    ...images.map(
      (image) =>
        `vol-create-as NAME-images ${image} 1440K --format ${image.endsWith('img') ? 'raw' : 'qcow2'}`,
    ),
  ]
  const before = [...(hasPool ? makeImages : []), ...(recipe.before ?? [])]
  const tried = [recipe.define, ...(isStarted && recipe.start ? [recipe.start] : [])]
  const spelt = (command: string): string =>
    command.replace(/FILE|GUEST|NETWORK/, (file) => join(folder, file)).replaceAll('NAME', name)
  try {
    const errors = errorsOf(uri, [...before, ...tried, ...recipe.after].map(spelt))
    if (errors.includes('no answer in time')) errorsOf(uri, recipe.after.map(spelt))
    if (hasPool) removeImages(uri, `${name}-images`)
    const refusal = errors.slice(0, before.length + 1).find(Boolean)
    const failure = tried.length > 1 && errors[before.length + 1]
    if (refusal) return { outcome: 'refused', reason: refusal }
    return failure ? { outcome: 'failed', reason: failure } : { outcome: 'taken' }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function removeImages(uri: string, pool: string): void {
  const { stdout } = spawnSync(
    'virsh',
    ['--quiet', '--connect', uri, `pool-refresh ${pool}; vol-list ${pool}`],
    { encoding: 'utf8' },
  )
  const volumes = stdout.match(/(?<=^ *)\S+/gm) ?? []
  errorsOf(uri, [...volumes.map((volume) => `vol-delete --pool ${pool} ${volume}`), `pool-destroy ${pool}`])
}
