import type { XmlAttribute, XmlElement } from '../xml/tree.ts'

/**
 * What became of a part of the input. It is `lost` until the formatter prints it or something accounts
 * for it, so nothing can vanish unreported.
 */
export type Fate = 'lost' | 'printed' | 'absorbed'

/** An element, attribute or text of the input. Model nodes and settings point back to theirs. */
export class Source {
  readonly xml: XmlElement | XmlAttribute
  readonly parent: Source | undefined
  /** The value as it was read, in libvirt's spelling. An element has none; its text is a Source of its own. */
  value: string | undefined
  fate: Fate = 'lost'
  /** Completes "libvirt drops it" or "libvirt changes it": 'only virtio models have queues'. */
  reason: string | undefined
  /** Set when it is lost because the target release does not know it. */
  unsupported = false
  /** What was printed instead, when that differs from what was read. */
  replacement: string | undefined
  secret = false

  constructor(xml: XmlElement | XmlAttribute, parent: Source | undefined, value?: string) {
    this.xml = xml
    this.parent = parent
    this.value = value
  }

  /** Records that nothing is lost: its meaning survives in another form, or it had none. */
  absorb(): void {
    if (this.fate === 'lost') this.fate = 'absorbed'
  }
}
