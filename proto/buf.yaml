version: v2
modules:
  - path: .
    excludes: [node_modules]
lint:
  use: [STANDARD]
  # A field that was never set means "not yet known" throughout.
  enum_zero_value_suffix: _UNKNOWN
breaking:
  use: [FILE]
