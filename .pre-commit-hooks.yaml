- id: virxml-lint
  name: virxml lint
  description: Find what libvirt would refuse, drop or misread
  language: node
  entry: virxml lint
  # The whole repository is walked, so that other XML is skipped and guests are compared with each other.
  args: [.]
  pass_filenames: false
  files: (\.xml|virxml\.json)$
- id: virxml-fmt
  name: virxml fmt
  description: Put libvirt XML in libvirt's order, indentation and quoting
  language: node
  entry: virxml fmt --write
  args: [.]
  pass_filenames: false
  files: \.xml$
