import { conflict, invalid } from '../../legacy/checks.ts'
import { each, inOrder, type Rule } from '../../legacy/rule.ts'
import { valueAt } from '../../paths.ts'

export const checkIdentity: Rule = inOrder(
  each(
    'name',
    invalid((name) => name.text?.includes('/') === true, "a guest's name cannot hold a '/'"),
  ),
  each(
    'title',
    invalid((title) => title.text?.includes('\n') === true, 'a title must be one line'),
  ),
  conflict(
    (domain) => valueAt(domain, 'hwuuid') === '00000000-0000-0000-0000-000000000000',
    '<hwuuid> cannot be all zeroes',
  ),
)

/** libvirt keeps one element for each namespace, and none without one. */
export const readMetadata: Rule = each('metadata', (metadata, context) => {
  if (metadata.verbatimHolder?.children.length === 0) metadata.dropQuietly()
  const seen = new Set([''])
  metadata.verbatim = metadata.verbatim?.filter((element) => {
    if (!seen.has(element.namespace)) return seen.add(element.namespace)
    const cause = element.namespace ? 'an earlier one has its namespace' : 'it has no XML namespace'
    context.reportDropped(element, `libvirt drops <${element.name}> from <metadata>: ${cause}`)
    return false
  })
})
