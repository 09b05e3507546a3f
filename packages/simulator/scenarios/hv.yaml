# A pack voltage that is known to be wrong is published as faulty, so it also goes stale in the supervisor.
version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: hv-comparator-tripped
    description: A true overvoltage trips both paths, and they agree.
    allow: [cell-full, cell-overvoltage]
    steps:
      - { atS: 4, expect: { connected: true }, inject: cell-voltage, value: 4.6 }
      - { atS: 4, raises: [hv-comparator-tripped, pack-overvoltage] }
      - { atS: 6, expect: { overvoltageLineHigh: false } }
  - name: hv-comparator-stuck-high
    allow: [cell-full, cell-overvoltage, pack-overvoltage]
    steps:
      - { atS: 3, inject: hv-comparator-stuck, value: 1 }
      - { atS: 4, inject: cell-voltage, value: 4.75, raises: hv-paths-disagree }
  - name: hv-comparator-stuck-low
    steps:
      - { atS: 4, inject: hv-comparator-stuck, value: 0, raises: [hv-comparator-tripped, hv-paths-disagree] }
  - name: hv-sense-open
    allow: [measurements-stale, hv-comparator-tripped]
    steps:
      - { atS: 4, expect: { connected: true }, inject: hv-sense-open, raises: hv-saturated }
  - name: hv-sense-shorted
    allow: [measurements-stale, link-mismatch]
    steps:
      - { atS: 4, expect: { connected: true }, inject: hv-sense-shorted, index: 1, raises: hv-leg-dead }
  - name: hv-isolation-open
    allow: [measurements-stale, link-mismatch]
    steps:
      - { atS: 4, expect: { connected: true }, inject: hv-isolation-open, raises: hv-leg-dead }
  - name: hv-isolation-shorted
    description: One resistor of five, in a pack too empty for the high reading to pass for overvoltage.
    override: { simulation: { socPercent: 8 } }
    allow: [measurements-stale, link-mismatch]
    steps:
      - { atS: 4, expect: { connected: true }, inject: hv-isolation-shorted, raises: hv-implausible }
  - name: hv-uncalibrated-and-hot
    override:
      hv: { calibration: &none { positive: [], negative: [], link: [] } }
      simulation: { load: drive }
    steps:
      - { atS: 3, inject: hv-board-temperature, value: 105 }
      - { atS: 20, expect: { connected: true }, faults: [] }
  - name: hv-amplifier-saturated
    override: { hv: { frontEnd: isolation-amplifier, calibration: *none, insulation: { enabled: false } } }
    allow: [measurements-stale, hv-comparator-tripped]
    steps:
      - { atS: 4, expect: { connected: true }, faults: [], inject: hv-sense-open, raises: hv-saturated }
