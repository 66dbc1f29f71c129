import { flatMapped } from '../../../xml/flat-mapped.ts'
import { groupBy } from '../../group.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Device, DeviceView } from '../guest.ts'
import { isUsb2Part, SORTS_ADDED } from './controllers.ts'

/**
 * Sorts by type, then by index, with a master before its companions. One without an index follows those before it.
 */
function sorted(controllers: readonly Device<'controller'>[]): Device<'controller'>[] {
  if (controllers.length < 2) return [...controllers]
  let highest = -1
  const ranked = controllers.map((controller) => {
    const index = controller.number('index')
    const rank = index === undefined ? highest : index + (controller.child('master') ? 0.5 : 0)
    highest = Math.max(highest, rank)
    return { controller, rank }
  })
  return ranked.sort((one, other) => one.rank - other.rank).map(({ controller }) => controller)
}

function numberControllers(controllers: readonly Device<'controller'>[]): void {
  if (controllers.every((controller) => controller.has('index'))) return
  const taken = new Set(controllers.map((controller) => controller.number('index')))
  const parts = new Set(
    controllers.map((controller) => `${controller.get('index')} ${controller.get('model')}`),
  )
  let free = 0
  for (const [place, controller] of controllers.entries()) {
    if (controller.has('index')) continue
    while (taken.has(free)) free++
    const previous = controllers[place - 1]
    const joins =
      previous &&
      isUsb2Part(previous) &&
      isUsb2Part(controller) &&
      !parts.has(`${previous.get('index')} ${controller.get('model')}`)
    const index = joins ? (previous.number('index') ?? free) : free
    controller.set('index', index)
    taken.add(index)
    parts.add(`${index} ${controller.get('model')}`)
  }
}

/** Whether every controller has an index, and each type stands together in the order of its indexes. */
export function areInOrder(controllers: readonly DeviceView<'controller'>[]): boolean {
  const finished: unknown[] = []
  let previous: DeviceView<'controller'> | undefined
  for (const controller of controllers) {
    const type = controller.get('type')
    const lowest = previous && previous.get('type') === type ? (previous.number('index') ?? 0) + 1 : 0
    if (lowest === 0 && finished.includes(type)) return false
    if (lowest === 0) finished.push(type)
    if ((controller.number('index') ?? -1) < lowest) return false
    previous = controller
  }
  return true
}

const orderControllers: Step<'domain/devices'> = (devices, { target }) => {
  if (areInOrder(devices.all('controller'))) return
  const groups = [
    ...groupBy(devices.all('controller'), (controller) => controller.get('type') ?? '').values(),
  ].map(sorted)
  const numbered = flatMapped(groups, (group) => {
    const hasLooseUsb2Part = group.some((controller) => isUsb2Part(controller) && !controller.has('index'))
    numberControllers(group)
    return hasLooseUsb2Part && target.isAtLeast(SORTS_ADDED) ? sorted(group) : group
  })
  devices.reorder('controller', numbered)
}

export const controllerOrderRules: RuleSet = rulesFor('domain/devices', { read: orderControllers })
