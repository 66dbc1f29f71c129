import { levels } from '../../lint/levels.ts'
import { lint } from '../../lint/lint.ts'
import { diff } from '../../match/diff.ts'
import { match } from '../../match/match.ts'
import { probe } from '../../probe/probe.ts'
import { validate } from '../../validate/validate.ts'
import { described, flag, listOf, oneOf, text } from './json-schema.ts'
import {
  domain,
  driver,
  hostInJson,
  hostName,
  libvirt,
  type Operation,
  operation,
  templateOptions,
  type,
} from './operation.ts'
import { runConvert, runFormat, runNormalize, runPlan } from './outcomes.ts'
import { libvirtObject, results } from './results.ts'

export const operations: ReadonlyMap<string, Operation> = new Map(
  Object.entries({
    validate: operation(
      {
        summary: "Check a document against libvirt's schema",
        documents: ['xml'],
        result: results.validation,
        run: (values) => ({ result: validate(values.xml ?? '', values) }),
      },
      { type, libvirt },
    ),
    lint: operation(
      {
        summary: 'Find all that libvirt would refuse, drop or misread',
        documents: ['xml'],
        result: results.validation,
        run: (values) => ({ result: lint(values.xml ?? '', values) }),
      },
      {
        type,
        libvirt: described('The releases that the document must suit.', listOf(text)),
        host: described('The built-in hosts that the document must suit.', listOf(hostName)),
        driver,
        advice: described('Also report settings that work but are unwise.', flag),
        ...templateOptions,
      },
      {
        libvirt: { anyOf: [text, listOf(text)] },
        host: { anyOf: [hostInJson, listOf(hostInJson)] },
        rules: { type: 'object', additionalProperties: oneOf(levels) },
        domain,
      },
    ),
    normalize: operation(
      {
        summary: 'Print a document as libvirt would after defining it',
        documents: ['xml'],
        result: results.normalForm,
        plainTypes: ['application/xml'],
        run: runNormalize,
      },
      {
        type,
        libvirt,
        host: hostName,
        driver,
        secure: flag,
        inactive: flag,
        migratable: flag,
        validate: flag,
      },
      { host: hostInJson, domain },
    ),
    format: operation(
      {
        summary: "Put a document in libvirt's order, indentation and quoting",
        documents: ['xml'],
        result: results.formatted,
        plainTypes: ['application/xml'],
        run: runFormat,
      },
      templateOptions,
    ),
    convert: operation(
      {
        summary: 'Turn XML into an object, or an object into XML',
        documents: ['xml'],
        asData: libvirtObject,
        result: results.converted,
        plainTypes: ['application/xml', 'application/yaml'],
        run: runConvert,
      },
      {},
    ),
    probe: operation(
      {
        summary: 'Find the oldest release that understands a document',
        documents: ['xml'],
        result: results.probe,
        run: (values) => ({ result: probe(values.xml ?? '', values) }),
      },
      { type, libvirt, host: hostName },
      { host: hostInJson },
    ),
    match: operation(
      {
        summary: 'Find the devices that a fragment describes',
        documents: ['fragment', 'document'],
        result: results.match,
        run: (values) => ({ result: { ...match(values.fragment ?? '', values.document ?? '', values) } }),
      },
      { fragment: described('The fragment, where the body is the raw document.', text) },
    ),
    diff: operation(
      {
        summary: 'Say whether defining a document would change an object',
        documents: ['desired', 'actual'],
        result: results.diff,
        run: (values) => ({ result: diff(values.desired ?? '', values.actual ?? '', values) }),
      },
      {
        exact: flag,
        abi: described('Report only what makes libvirt refuse a migration or a restore.', flag),
        ignore: listOf(text),
        secure: flag,
        libvirt,
        host: hostName,
        driver,
      },
      { host: hostInJson },
    ),
    plan: operation(
      {
        summary: 'Say how to bring a guest or network in line with a document',
        documents: ['desired'],
        isJsonOnly: true,
        result: results.plan,
        plainTypes: ['application/xml', 'application/x-sh'],
        run: runPlan,
      },
      {
        paused: described('The guest is paused, and so cannot let go of a PCI device or a vCPU.', flag),
        uri: described('The connection that the commands name. The service never opens it.', text),
        secure: described('False if the dumps were made without passwords.', flag),
        libvirt,
        host: hostName,
        driver,
      },
      {
        actual: described('The stored definition. Leave it out for an object that does not exist yet.', text),
        live: described('The dump of the running guest or network.', text),
        host: hostInJson,
      },
    ),
  }),
)
