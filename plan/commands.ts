import { ifAt } from '../match/typed.ts'
import type { ModelNode } from '../normalize/model.ts'

/** What a command must print for the plan to go on. Patterns are POSIX basic regular expressions, for one line. */
export interface Expectation {
  /** The whole output, without its last line end, once every match of `ignoring` is deleted from it. */
  equals?: string
  ignoring?: string[]
  /** No line may match this. */
  lacks?: string
  /** How long to keep trying. */
  seconds?: number
  /** What to tell the user otherwise. */
  failure: string
}

export interface PlanCommand {
  description: string
  /** `virsh` and its arguments. */
  argv: string[]
  /** XML for its standard input. */
  stdin?: string
  /** Present on a check, which changes nothing. */
  expect?: Expectation
}

/** A pattern that matches this text and no other. */
export function literally(text: string): string {
  return text.replace(/[\\.*[^$]/g, '\\$&')
}

export function identityOf(root: ModelNode): Record<'name' | 'uuid', string | undefined> {
  const object: ModelNode<'domain' | 'network'> | undefined = ifAt(root, 'domain') ?? ifAt(root, 'network')
  return { name: object?.child('name')?.text, uuid: object?.child('uuid')?.text }
}

/** Writes virsh calls for one guest or network. */
export class Virsh {
  readonly isGuest: boolean
  /** 'guest' or 'network'. */
  readonly noun: string
  readonly #start: readonly string[]
  readonly #selector: string

  constructor(object: ModelNode, uri: string | undefined) {
    this.isGuest = object.name === 'domain'
    this.noun = this.isGuest ? 'guest' : 'network'
    this.#start = uri === undefined ? ['virsh'] : ['virsh', `--connect=${uri}`]
    // By UUID, since virsh would take a guest named 1 for the one whose id is 1.
    const { uuid, name } = identityOf(object)
    this.#selector = `--${object.name}=${uuid ?? name}`
  }

  /** A command that needs no object. A network's commands begin with `net-`, which is added. */
  call(command: string, ...options: string[]): string[] {
    return [...this.#start, this.isGuest ? command : `net-${command}`, ...options]
  }

  /** A command for the object. Values are joined to their options, so that none is taken for an option. */
  callOnObject(command: string, ...options: string[]): string[] {
    return this.call(command, this.#selector, ...options)
  }
}

export const FROM_STDIN = '--file=/dev/stdin'
