- id: eisf-fmt
  name: eisf-fmt
  description: Formats .ei files in place.
  entry: eisf-fmt -w
  language: golang
  files: \.ei$

- id: eisf-check
  name: eisf-check
  description: Checks the declarations, sequence blocks and assertions of .ei files.
  entry: eisf-lsp check
  language: golang
  files: \.ei$
  require_serial: true # one process already uses every core
