import { conflict, missing, unique, where } from '../../checks.ts'
import { drop, each, inOrder, type Rule } from '../../rule.ts'

/** A label without a model is the host's default driver's; one that says no more than that is not printed. */
const forgetDefaultLabel: Rule = (label) => {
  if (label.is('type', 'dynamic') && !label.has('model') && !label.child('baselabel')) label.absorb()
}

export const readSecurityLabels: Rule = inOrder(
  unique('seclabel', 'model'),
  each(
    'seclabel',
    conflict('@type=dynamic and @relabel=no', 'a dynamic label needs relabelling'),
    conflict('@type=none and @relabel=yes', "a label of type 'none' cannot relabel"),
    where('@model=none', (label) => {
      label
        .set('type', 'none', "the model 'none' confines nothing")
        .unset('relabel', "the model 'none' labels nothing")
    }),
    where('@type=none', drop('label imagelabel baselabel', 'the guest is not confined')),
    missing('!@model and @type=static or baselabel', "this <seclabel> needs a 'model'"),
    forgetDefaultLabel,
  ),
)

/** For an element that holds labels of a file. */
export const readDeviceLabels: Rule = inOrder(
  unique('seclabel', 'model'),
  each('seclabel', conflict('@relabel=no and label', "a <label> cannot go with relabel='no'"), (label) => {
    for (const extra of label.all('label').slice(1)) extra.remove('only the first one is read')
    if (!label.is('labelskip', 'yes')) label.fill('relabel', 'yes')
    if (label.is('relabel', 'yes') && !label.child('label')) label.absorb()
  }),
)
