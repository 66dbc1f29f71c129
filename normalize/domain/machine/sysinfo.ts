import { invalid, missing, where } from '../../legacy/checks.ts'
import { each, inOrder, keepOnly, type Rule } from '../../legacy/rule.ts'
import { TEXT } from '../../model.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { canonicalUuid } from '../../values/addresses.ts'

const BLOCKS = ['bios', 'system', 'baseBoard', 'chassis']

const dropUnusable: Rule = (entry) => {
  const isKnown = entry.shape?.attributes.get('name')?.value.listed.has(entry.get('name') ?? '')
  if (!isKnown) entry.drop('SMBIOS has no such field here')
  else if (entry.text === undefined) entry.dropQuietly()
}

function isDate(text: string): boolean {
  const [month = 0, day = 0, year = -1] =
    /^\s*(\d+)\/\s*(\d+)\/\s*(\d+)$/.exec(text)?.slice(1).map(Number) ?? []
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 && year >= 0 && (year < 100 || year >= 1900)
}

/** The system's UUID is the guest's, and stands in where the guest names none. */
const readSystemUuid: Rule = (domain, context) => {
  for (const entry of nodesAt(domain, 'sysinfo/system/entry').filter((one) => one.is('name', 'uuid'))) {
    const uuid = canonicalUuid(entry.text ?? '')
    if (uuid === undefined) context.legacyRefuse('invalid-value', 'this is not a UUID', entry, TEXT)
    else if ((valueAt(domain, 'hwuuid') ?? domain.ensure('uuid').fill(TEXT, uuid).text) !== uuid) {
      context.legacyRefuse('conflicting-settings', "this must be the guest's own UUID", entry, TEXT)
    } else entry.respell(TEXT, uuid)
  }
}

export const readSysinfo: Rule = inOrder(
  each(
    'sysinfo',
    ...BLOCKS.flatMap((block) => [
      each(`${block}/entry`, dropUnusable),
      keepOnly('first', `${block}/entry`, 'name'),
    ]),
    each(
      'bios/entry',
      invalid(
        (entry) => entry.is('name', 'date') && !isDate(entry.text ?? ''),
        'a date is written mm/dd/yy or mm/dd/yyyy',
      ),
    ),
    each(
      'entry',
      missing((entry) => !entry.has('file') && !entry.text, "a blob needs 'file' or text"),
      where('@file', (entry) => entry.dropSetting(TEXT, "the blob comes from its 'file'")),
    ),
  ),
  readSystemUuid,
)
