import { TEXT } from '../../model.ts'
import { fillAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import { guestOf } from '../guest.ts'

export const qemuDefaultRules: readonly RuleSet[] = [
  rulesFor('domain/devices/video/model', {
    driver: 'qemu',
    defaults(model, { target }) {
      if (!model.is('type', 'virtio') || !target.isAtLeast('12.5.0')) return
      const kind = model.is('primary', 'yes') && target.isX86 ? 'vga' : 'gpu'
      const suffix = valueAt(model, 'acceleration/@accel3d') === 'yes' ? '-gl' : ''
      const isExternal = valueAt(model, '../driver/@name') === 'vhostuser'
      model.fill('device', isExternal ? `vhost-user-${kind}` : `virtio-${kind}${suffix}`)
    },
  }),
  rulesFor('domain/devices/vsock', { driver: 'qemu', defaults: (vsock) => vsock.fill('model', 'virtio') }),
  rulesFor('domain/devices/shmem', {
    driver: 'qemu',
    defaults(shmem) {
      const model = valueAt(shmem, 'model/@type')
      if (model === 'ivshmem-plain' && !shmem.child('size')) shmem.add('size', { unit: 'M', [TEXT]: 4 })
      if (model === 'ivshmem-doorbell' && shmem.child('server')) fillAt(shmem, 'msi/@ioeventfd', 'on')
    },
  }),
  rulesFor('domain/devices/iommu/driver', {
    driver: 'qemu',
    furnish(driver, { target }) {
      if (driver.is('intremap', 'on') && target.isAtLeast('10.10.0'))
        fillAt(guestOf(driver), 'features/ioapic/@driver', 'qemu')
    },
  }),
]
