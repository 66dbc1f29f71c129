import type { Target } from '../../normalize/target.ts'
import type { XmlDocument } from '../../xml/document.ts'
import type { Virsh } from '../commands.ts'
import type { Draft } from '../draft.ts'
import type { Running } from '../running.ts'
import type { Places } from './places.ts'

/** What planning for a running guest works with. */
export interface LiveGuest {
  readonly running: Running
  readonly liveDocument: XmlDocument
  /** The document to define. */
  readonly draft: Draft
  readonly places: Places
  readonly virsh: Virsh
  readonly target: Target
  readonly isPaused: boolean
}
