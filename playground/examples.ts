import lab from '../examples/lab.xml'
import typo from '../examples/typo.xml'
import web from '../examples/web.xml'
import webOnHost from '../examples/web-on-host.xml'

export interface Example {
  readonly name: string
  readonly xml: string
  readonly fragment: string
  readonly actual: string
}

export const samples: readonly Example[] = [
  { name: 'A guest with mistakes', xml: typo, fragment: "<disk><target dev='vda'/></disk>", actual: '' },
  { name: 'A hand-written guest', xml: web, fragment: "<disk><target dev='vdb'/></disk>", actual: webOnHost },
  { name: 'A network', xml: lab, fragment: "<host name='web'/>", actual: '' },
]
