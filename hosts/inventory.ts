const setsOfLists = new WeakMap<readonly string[], ReadonlySet<string>>()

/** Whether one of a profile's lists has a name. Unlike `includes`, it is as quick for a long list as for a short one. */
export function isListed(list: readonly string[], name: string): boolean {
  const names = setsOfLists.get(list) ?? new Set(list)
  setsOfLists.set(list, names)
  return names.has(name)
}

/** `mdev_` and a UUID. */
const MEDIATED_NAME_LENGTH = 41

/** A host's devices, as `virsh nodedev-list` names them. */
export class NodeDevices {
  readonly #names: ReadonlySet<string>
  readonly #hasUsb: boolean

  constructor(names: readonly string[]) {
    // A mediated device's name may go on with that of its parent.
    this.#names = new Set(
      names.map((name) => (name.startsWith('mdev') ? name.slice(0, MEDIATED_NAME_LENGTH) : name)),
    )
    this.#hasUsb = names.some((name) => name.startsWith('usb_'))
  }

  /** A profile may leave out USB, whose devices come and go. */
  lack(name: string): boolean {
    return !this.#names.has(name) && (this.#hasUsb || !name.startsWith('usb_'))
  }
}
