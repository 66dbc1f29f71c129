import { builtInHostNames, type HostOption, releaseAskedFor, resolveHost } from '../hosts/host.ts'
import type { HostProfile } from '../hosts/profile.ts'
import { readProfile } from '../hosts/read-profile.ts'
import { knownReleases } from '../schemas/load.ts'
import { formatRelease } from '../schemas/releases.ts'
import { onOpen } from './actions.ts'
import { byId, choose } from './dom.ts'
import type { Work } from './work.ts'

/** What the page answers for, as the library's options. */
export interface Target {
  readonly libvirt: string
  readonly host: HostOption | undefined
}

const releasePicker = byId('release', HTMLSelectElement)
const hostPicker = byId('host', HTMLSelectElement)
const profileChoice = new Option('', 'profile')
let profile: HostProfile | undefined

function chosenHost(): HostOption | undefined {
  return profileChoice.selected ? profile : hostPicker.value || undefined
}

export function chosenTarget(): Target {
  const host = chosenHost()
  return { host, libvirt: releaseAskedFor(undefined, resolveHost(host)) ?? releasePicker.value }
}

/** A host brings its own release, which then stands in place of the picker. */
function showRelease(): void {
  const release = releaseAskedFor(undefined, resolveHost(chosenHost()))
  releasePicker.hidden = release !== undefined
  byId('host-release', HTMLSpanElement).textContent = release ? `${release}, the host's` : ''
}

function takeProfile(text: string, name: string): void {
  profile = readProfile(text, name)
  profileChoice.text = profile.name ?? name
  hostPicker.append(profileChoice)
  profileChoice.selected = true
}

export function targetAsWork(): Work {
  const host = chosenHost() ?? ''
  return {
    libvirt: releasePicker.value,
    ...(typeof host === 'string' ? { host } : { profile: JSON.stringify(host) }),
  }
}

/** Throws a VirXmlError for an invalid profile. */
export function restoreTarget({ libvirt = '', host = '', profile: text }: Work): void {
  choose(releasePicker, libvirt)
  choose(hostPicker, host)
  if (text !== undefined) takeProfile(text, 'your host')
  showRelease()
}

export function setUpTarget(onChange: () => void): void {
  const noteChange = (): void => {
    showRelease()
    onChange()
  }
  releasePicker.append(...knownReleases.toReversed().map((one) => new Option(formatRelease(one))))
  hostPicker.append(new Option('Any', ''), ...builtInHostNames.map((name) => new Option(name)))
  for (const picker of [releasePicker, hostPicker]) picker.addEventListener('change', noteChange)
  onOpen('open-profile', (text, name) => {
    takeProfile(text, name)
    noteChange()
  })
}
