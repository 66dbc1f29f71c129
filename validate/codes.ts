export const validateCodes = {
  'unknown-root': 'The root element is not that of a libvirt document, or not of the type asked for',
  'unknown-element': 'An element is not known in this place',
  'unknown-attribute': 'An element has no such attribute',
  'misplaced-element': 'An element belongs somewhere else, or should be an attribute',
  'misplaced-attribute': 'An attribute belongs on another element, or should be an element',
  'wrong-namespace': 'An element is not in the namespace that libvirt expects',
  'wrong-order': 'An element must come before or after one of its siblings',
  'repeated-element': 'An element appears more often than it may',
  'missing-element': 'A required element is absent',
  'missing-attribute': 'A required attribute is absent',
  'invalid-value': 'The value of an attribute or the text of an element is not allowed',
  'inapplicable-setting': 'A setting is allowed only with another value of an attribute such as type',
  'conflicting-settings': 'Two settings exclude each other',
  'unexpected-text': 'An element holds text but takes none',
  'unsupported-feature': 'The target release does not know an element, attribute, value or form',
  'invalid-content': 'The content of an element does not match the schema, and no single cause was found',
} as const

export type ValidateCode = keyof typeof validateCodes
