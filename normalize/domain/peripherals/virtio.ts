import { conflict } from '../../legacy/checks.ts'
import { inOrder, type Rule } from '../../legacy/rule.ts'

/** For the <driver> of a device that is not a virtio one. */
export const refuseVirtioOptions: Rule = inOrder(
  ...['iommu', 'ats', 'packed', 'page_per_vq'].map((name) =>
    conflict(`@${name}`, `only a virtio device has '${name}'`),
  ),
)
