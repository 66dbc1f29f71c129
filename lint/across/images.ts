import { type DeviceView, devicesOf, type GuestView } from '../../normalize/domain/guest.ts'
import { type NodeView, TEXT } from '../../normalize/model.ts'
import { isAt, nodeAt, valueAt } from '../../normalize/paths.ts'
import type { Named } from '../../validate/diagnose/mistake.ts'
import { asWritten } from '../rule.ts'
import { keyOf, type Need } from './need.ts'
import { shownPath, tidyPath } from './paths.ts'

type Source = NodeView<'domain/devices/disk/source' | 'domain/devices/disk/backingStore/source'>

interface Image {
  readonly key: string
  readonly what: string
  readonly node: Named | undefined
}

const HOLDS_NOTHING = ['/dev/null', '/dev/zero']

function imageAt(path: string, node: Named | undefined): Image | undefined {
  return HOLDS_NOTHING.includes(path) ? undefined : { key: tidyPath(path), what: shownPath(path), node }
}

function imageIn(source: Source | undefined): Image | undefined {
  const path = source?.get('file') ?? source?.get('dev')
  if (path) return imageAt(path, asWritten(source, 'file') ?? asWritten(source, 'dev'))
  if (source?.has('volume')) {
    const what = `the volume ${shownPath(source.get('volume') ?? '')}`
    return { key: `${source.get('pool')} ${source.get('volume')}`, what, node: asWritten(source, 'volume') }
  }
  // Without a server's name, the same words can mean another image on each host.
  const servers = source
    ?.all('host')
    .map((host) => host.has('name') && `${host.get('name')}:${host.get('port')}`)
  if (!source?.has('name') || !servers?.length || servers.includes(false)) return undefined
  const what = `the ${source.get('protocol')} image ${shownPath(source.get('name') ?? '')}`
  const key = `${source.get('protocol')} ${servers.sort()} ${source.get('name')}`
  return { key, what, node: asWritten(source, 'name') }
}

function isForItselfAlone(disk: DeviceView<'disk'>): boolean {
  return (
    !isAt(disk, 'readonly') && !isAt(disk, 'shareable') && valueAt(disk, 'transient/@shareBacking') !== 'yes'
  )
}

/**
 * A disk that writes claims the whole image. Any other claims a key below the image's, which clashes only with a
 * writer.
 */
export function imagesOf(guest: GuestView): Need[] {
  const needs: Need[] = []
  const use = (image: Image | undefined, isWhole: boolean, scope: NodeView): void => {
    if (!image) return
    const key = isWhole ? keyOf(image.key) : keyOf(image.key, valueAt(guest, 'name') ?? '')
    needs.push({ code: 'duplicate-image', key, what: image.what, node: image.node, scope })
  }
  for (const disk of devicesOf(guest, 'disk')) {
    use(imageIn(disk.child('source')), isForItselfAlone(disk), disk)
    for (let layer = disk.child('backingStore'); layer; layer = layer.child('backingStore'))
      use(imageIn(layer.child('source')), false, disk)
  }
  const variables = nodeAt(guest, 'os/nvram')
  if (variables?.text) use(imageAt(variables.text, asWritten(variables, TEXT)), true, variables)
  return needs
}
