/** Why a fragment cannot be matched. */
export const fragmentCodes = {
  'unknown-element': 'An element that the grammar does not have in this place.',
  'unknown-attribute': 'An attribute that the grammar does not have on this element.',
  'unexpected-text': 'Text in an element that holds none.',
  'fragment-too-large': 'An element of the fragment has more repeats than are matched.',
} as const

export type FragmentCode = keyof typeof fragmentCodes
