import { valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { qemuIsAtLeast } from '../qemu-version.ts'

function isPowerOfTwo(size = 0): boolean {
  return (size & (size - 1)) === 0
}

export const queueRules: readonly RuleSet[] = [
  rulesFor('domain/devices/interface/driver', {
    driver: 'qemu',
    refusals: {
      'nic-receive-queue-power': {
        code: 'invalid-value',
        at: '@rx_queue_size',
        when: (driver) => !isPowerOfTwo(driver.number('rx_queue_size')),
        message: "'rx_queue_size' must be a power of two, not {$value}; use 256, 512 or 1024",
      },
      'nic-send-queue-power': {
        code: 'invalid-value',
        at: '@tx_queue_size',
        when: (driver) => !isPowerOfTwo(driver.number('tx_queue_size')),
        message: "'tx_queue_size' must be a power of two, not {$value}; use 256",
        replacement: '256',
      },
      'nic-receive-queue-size': {
        code: 'fails-to-start',
        at: '@rx_queue_size',
        when: '@rx_queue_size > 0 and @rx_queue_size < 256 or @rx_queue_size > 1024',
        message: "QEMU has no 'rx_queue_size' of {$value}; use 256, 512 or 1024",
        replacement: (driver) => ((driver.number('rx_queue_size') ?? 0) > 1024 ? '1024' : '256'),
      },
      'nic-send-queue-size': {
        code: 'fails-to-start',
        at: '@tx_queue_size',
        when: '@tx_queue_size > 0 and @tx_queue_size < 256 or @tx_queue_size > 1024',
        message: "QEMU has no 'tx_queue_size' of {$value}; use 256, or up to 1024 with vhost-user or vDPA",
        replacement: '256',
      },
      'nic-send-queue-backend': {
        code: 'fails-to-start',
        at: '@tx_queue_size',
        when: (driver, target) =>
          (driver.number('tx_queue_size') ?? 0) > 256 &&
          !/^(vhostuser|vdpa)$/.test(valueAt(driver, '../@type') ?? '') &&
          qemuIsAtLeast('10.0.0', target),
        message: "only vhost-user and vDPA have a 'tx_queue_size' above 256; use 256",
        replacement: '256',
      },
      'nic-queues-type': {
        code: 'fails-to-start',
        at: '@queues',
        when: "@queues > 1 and ../@type = ('user', 'server', 'client', 'mcast', 'udp', 'internal')",
        message: "an interface of type '{../@type}' has only one queue; remove 'queues'",
      },
      'nic-queues-count': {
        code: 'fails-to-start',
        at: '@queues',
        when: "@queues > 256 and ../@type = ('network', 'bridge', 'ethernet', 'direct')",
        message:
          'a Linux tap device has at most 256 queues, not {$value}; use as many as the guest has vCPUs',
      },
    },
  }),
]
