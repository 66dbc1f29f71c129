import lab from '../examples/lab.xml'
import typo from '../examples/typo.xml'
import web from '../examples/web.xml'
import webOnHost from '../examples/web-on-host.xml'
import { normalize } from '../normalize/normalize.ts'
import type { Work } from './work.ts'

export interface Example {
  readonly name: string
  readonly work: Work
}

/** What libvirt would hold after someone changed one value on the host. */
function drifted(xml: string, from: string, to: string): string {
  return normalize(xml.replace(from, to)).xml
}

export const samples: readonly Example[] = [
  {
    name: 'A guest with mistakes',
    work: {
      xml: typo,
      fragment: "<disk><target dev='vda'/></disk>",
      actual: drifted(typo, "network='lab'", "network='default'"),
    },
  },
  {
    name: 'A hand-written guest',
    work: { xml: web, fragment: "<disk><target dev='vdb'/></disk>", actual: webOnHost },
  },
  {
    name: 'A network',
    work: { xml: lab, fragment: "<host name='web'/>", actual: drifted(lab, "name='web'", "name='www'") },
  },
]
