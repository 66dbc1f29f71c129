import type { LintRule } from './rule.ts'
import { addressOutsideSubnet } from './rules/address-outside-subnet.ts'
import { decimalUnit } from './rules/decimal-unit.ts'
import { duplicateMac } from './rules/duplicate-mac.ts'
import { nonstandardValue } from './rules/nonstandard-value.ts'
import { octalNumber } from './rules/octal-number.ts'
import { straySpace } from './rules/stray-space.ts'
import { undeclaredNamespace } from './rules/undeclared-namespace.ts'

/** Where two find something in one place, the first counts. */
export const lintRules: readonly LintRule[] = [
  undeclaredNamespace,
  nonstandardValue,
  octalNumber,
  decimalUnit,
  straySpace,
  addressOutsideSubnet,
  duplicateMac,
]
