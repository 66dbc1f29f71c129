import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { IS_VIRTIO } from './models.ts'

export const teamingRules: readonly RuleSet[] = [
  rulesFor('domain/devices/interface', {
    refusals: {
      'team-persistent-partner': {
        code: 'conflicting-settings',
        at: 'teaming/@persistent',
        when: "teaming/@type = 'persistent'",
        message:
          "only the transient card of a team names the other card; remove the attribute 'persistent' here",
      },
      'team-persistent-model': {
        code: 'unsupported-setting',
        driver: 'qemu',
        at: 'teaming/@type',
        when: `teaming/@type = 'persistent' and not(${IS_VIRTIO})`,
        message: "the persistent card of a team must be a virtio one; use <model type='virtio'/>",
      },
      'team-transient-type': {
        code: 'unsupported-setting',
        driver: 'qemu',
        at: 'teaming/@type',
        when: "teaming/@type = 'transient' and not(@type = ('hostdev', 'network'))",
        message:
          "the transient card of a team must be a card of the host, not of type '{@type}'; use type='hostdev' or a hostdev network",
      },
    },
  }),
]
