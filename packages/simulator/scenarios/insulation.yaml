version: 1
pack: ev
override: { balancing: { hardware: none }, soc: { enabled: false } }
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: insulation-low
    description: A weak pole warns while the vehicle drives on, and the warning ends with the leak.
    steps:
      - { atS: 10, inject: insulation-leak, index: 0, value: 150000, raises: insulation-low }
      - { atS: 22, expect: { connected: true }, remove: insulation-leak }
      - { atS: 32, faults: [] }
  - name: insulation-symmetric-leak
    description: Equal leaks leave the legs in balance. Only the switched reference shows them.
    allow: [insulation-low]
    steps:
      - {
          atS: 10,
          expect: { connected: true },
          inject: insulation-leak,
          value: 30000,
          raises: insulation-fault,
        }
  - name: insulation-dead-short
    allow: [insulation-low]
    steps:
      - { atS: 11, inject: insulation-leak, index: 1, value: 10, raises: insulation-fault }
  - name: insulation-large-y-capacitors
    description: The legs never settle within a phase, and a leak just above the warning level raises nothing.
    steps:
      - { atS: 0, inject: y-capacitance, value: 0.000005 }
      - { atS: 9, inject: insulation-leak, index: 1, value: 250000 }
      - { atS: 45, faults: [] }
  - name: insulation-unknown
    steps:
      - { atS: 10, inject: insulation-reference-open, raises: insulation-unknown }
      - { atS: 46, expect: { connected: true } }
