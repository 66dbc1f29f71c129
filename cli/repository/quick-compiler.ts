import { setFlagsFromString } from 'node:v8'

/** V8 complains of a flag that it does not know, so they are set only in the releases of Node that we have tried. */
const NEWEST_NODE_TRIED = 24

/**
 * Makes V8's optimizer do less. Each thread optimizes some 600 functions for itself, and with the usual settings that
 * takes a quarter of a run over 20,000 files, for code that is no quicker.
 */
export function optimizeQuickly(): void {
  if (Number.parseInt(process.versions.node, 10) > NEWEST_NODE_TRIED) return
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200')
  setFlagsFromString('--no-turbo-loop-peeling')
  // V8 would refuse bytecode that was saved under other flags.
  process.env.NODE_DISABLE_COMPILE_CACHE = '1'
}
