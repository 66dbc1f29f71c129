interface Named {
  /** Holders with the same identity never clash. */
  readonly identity: string
}

/** A node of a radix tree: one for each key, and one for each point where keys diverge. */
interface Branch<Holder> {
  /** The characters that lead here from the branch above. */
  label: string
  /** Those who hold the key that ends here, and those who hold a longer one. */
  own: readonly Holder[]
  below: readonly Holder[]
  /** By the first character of their labels. */
  children: Map<number, Branch<Holder>> | undefined
}

const NOBODY: readonly never[] = []

/**
 * Keeps only the first holder and the first with another identity. Any holder that clashes does so with one of them.
 */
function joined<Holder extends Named>(holders: readonly Holder[], holder: Holder): readonly Holder[] {
  return holders.length === 2 || holders[0]?.identity === holder.identity ? holders : holders.concat(holder)
}

/** The branch that a key leads to next, added or split off if need be. */
function next<Holder extends Named>(parent: Branch<Holder>, key: string, at: number): Branch<Holder> {
  parent.children ??= new Map()
  const child = parent.children.get(key.charCodeAt(at))
  let common = 0
  while (child && common < child.label.length && child.label[common] === key[at + common]) common++
  if (child && common === child.label.length) return child
  const label = key.slice(at, child ? at + common : undefined)
  const branch: Branch<Holder> = { label, own: NOBODY, below: NOBODY, children: undefined }
  if (child) {
    child.label = child.label.slice(common)
    branch.below = child.own.reduce(joined, child.below)
    branch.children = new Map([[child.label.charCodeAt(0), child]])
  }
  parent.children.set(key.charCodeAt(at), branch)
  return branch
}

/**
 * Who holds which key. A key covers all keys that start with it. Adding one takes time in proportion to its length.
 */
export class Holdings<Holder extends Named> {
  readonly #root: Branch<Holder> = { label: '', own: NOBODY, below: NOBODY, children: undefined }

  /**
   * Records a holder, and returns an earlier one of another identity whose key equals, covers or is covered by this
   * one.
   */
  enter(key: string, holder: Holder): Holder | undefined {
    const isRival = ({ identity }: Holder): boolean => identity !== holder.identity
    let [branch, at] = [this.#root, 0]
    let rival: Holder | undefined
    while (at < key.length) {
      branch.below = joined(branch.below, holder)
      branch = next(branch, key, at)
      at += branch.label.length
      rival ??= branch.own.find(isRival)
    }
    branch.own = joined(branch.own, holder)
    return rival ?? branch.below.find(isRival)
  }
}
