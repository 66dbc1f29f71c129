import { conflict, missing, unique, where } from '../../legacy/checks.ts'
import { drop, each, inOrder, type Rule } from '../../legacy/rule.ts'

export const readSecurityLabels: Rule = inOrder(
  unique('seclabel', 'model'),
  each(
    'seclabel',
    conflict('@type=dynamic and @relabel=no', 'a dynamic label needs relabelling'),
    conflict('@type=none and @relabel=yes', "a label of type 'none' cannot relabel"),
    where('@model=none', (label) => {
      label
        .set('type', 'none', "the model 'none' confines nothing")
        .dropSetting('relabel', "the model 'none' labels nothing")
    }),
    where('@type=none', drop('label imagelabel baselabel', 'the guest is not confined')),
    missing(
      (label) => !label.has('model') && (label.parent?.all('seclabel').length ?? 0) > 1,
      "each of several labels needs a 'model'",
    ),
  ),
)

/** For an element that holds labels of a file. */
export const readDeviceLabels: Rule = inOrder(
  unique('seclabel', 'model'),
  each(
    'seclabel',
    conflict('@relabel=no and label', "a <label> cannot go with relabel='no'"),
    missing('!label and @relabel=yes', "relabel='yes' needs a <label>"),
    (label) => {
      for (const extra of label.all('label').slice(1)) extra.drop('only the first one is read')
      if (!label.is('labelskip', 'yes')) label.fill('relabel', 'yes')
      if (label.is('relabel', 'yes') && !label.child('label')) label.dropQuietly()
    },
  ),
)
