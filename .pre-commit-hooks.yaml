- id: virxml-lint
  name: virxml lint
  description: Find what libvirt would refuse, fail to start, silently drop or misread
  language: node
  entry: virxml lint --skip-unrelated
  # Templates, playbooks and scripts too; virxml skips the files that hold no libvirt XML.
  types: [text]
  # In one process, so that the guests are compared with each other.
  require_serial: true
- id: virxml-fmt
  name: virxml fmt
  description: Put libvirt XML in libvirt's order, indentation and quoting
  language: node
  entry: virxml fmt --write --skip-unrelated
  files: (?i)\.xml$
