import type { Rule } from '../../legacy/rule.ts'
import { TEXT } from '../../model.ts'
import { numberAt, valueAt } from '../../paths.ts'
import { controllersOf } from '../buses/controllers.ts'
import { devicesOf } from '../guest.ts'

/** The serial number is the controller's, and one that has none takes its first disk's. */
export const shareNvmeSerials: Rule = (domain, context) => {
  const disks = devicesOf(domain, 'disk').filter((disk) => valueAt(disk, 'target/@bus') === 'nvme')
  if (disks.length === 0) return
  const controllers = new Map(controllersOf(domain, 'nvme').map((one) => [one.number('index'), one]))
  for (const disk of disks) {
    const [serial, controller] = [
      disk.child('serial'),
      controllers.get(numberAt(disk, 'address/@controller')),
    ]
    if (serial?.text === undefined || !controller) continue
    if (controller.ensure('serial').fill(TEXT, serial.text).text !== serial.text)
      context.legacyRefuse(
        'conflicting-settings',
        "an NVMe disk's <serial> must be that of its controller and its other disks",
        serial,
      )
  }
}
