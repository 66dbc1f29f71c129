import { Context } from '../../normalize/context.ts'
import { guestOf } from '../../normalize/domain/guest.ts'
import { groupBy } from '../../normalize/group.ts'
import type { ModelNode } from '../../normalize/model.ts'
import { fillDefaults } from '../../normalize/passes/defaults.ts'
import { readElement } from '../../normalize/passes/read.ts'
import type { ElementSlot } from '../../schemas/shape.ts'
import type { XmlElement } from '../../xml/tree.ts'
import { placesBelow } from '../places.ts'
import { plainReading } from './fragment.ts'

/** An element of the document that a fragment may describe. */
export interface Candidate {
  readonly element: XmlElement
  /** As written, and as libvirt completes it: a fragment may follow either. */
  readonly views: readonly ModelNode[]
}

function deviceSlot(root: ElementSlot, name: string): ElementSlot | undefined {
  return root.widestShape.children.get('devices')?.widestShape.children.get(name)
}

/** Where an element of that name can stand. A device's name means the device: <memory> is not the guest's size. */
export function placesFor(root: ElementSlot, name: string): readonly ElementSlot[] {
  const device = deviceSlot(root, name)
  return device ? [device] : (placesBelow(root).get(name) ?? [])
}

function descendantsNamed(node: ModelNode, name: string): ModelNode[] {
  return node.children.flatMap((child) => [
    ...(child.name === name ? [child] : []),
    ...descendantsNamed(child, name),
  ])
}

/** An address that we only predict must not pick a device: the printed XML would not carry it. */
function dropPredictions(node: ModelNode): void {
  for (const child of node.children) {
    if (!child.source && child.shape?.notes.is.has('chosen')) child.drop()
    else dropPredictions(child)
  }
}

export function candidatesIn(
  root: XmlElement,
  slot: ElementSlot,
  normalForm: ModelNode,
  name: string,
): Candidate[] {
  const written = readElement(root, slot, new Context(plainReading))
  fillDefaults(written, slot)
  const named = (model: ModelNode): readonly ModelNode[] =>
    deviceSlot(slot, name)
      ? (guestOf(model)
          .child('devices')
          ?.children.filter((one) => one.name === name) ?? [])
      : descendantsNamed(model, name)
  const completed = groupBy(named(normalForm), (node) => node.source?.xml)
  for (const [node] of completed.values()) if (node) dropPredictions(node)
  return named(written)
    .flatMap((node) => {
      const element = node.source?.xml
      return element?.kind === 'element'
        ? [{ element, views: [node, ...(completed.get(element) ?? [])] }]
        : []
    })
    .sort((first, second) => first.element.start - second.element.start)
}
