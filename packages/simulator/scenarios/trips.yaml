# Frame id 0x030 is the current.
version: 1
pack: ess
override: { simulation: { load: idle }, balancing: { hardware: none } }
allow: [measurements-stale]
scenarios:
  - name: tripped
    description: A fault that ends by itself leaves an alarm behind, until the next close.
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 6, inject: frames-lost, index: 0x030, raises: tripped, when: { anyClosed: false }, byS: 7 }
      - { atS: 7, remove: frames-lost, expect: { anyClosed: false }, untilS: 30 }
      - { atS: 30, faults: [tripped], request: close, outcome: done }
  - name: restart-while-closed
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 6, kill: supervisor }
      - { atS: 8, start: supervisor, expect: { anyClosed: false }, untilS: 12 }
      - { atS: 12, faults: [tripped] }
  - name: auto-close
    description: An unattended store closes at its start and after a passing fault, but not after an open on request.
    override: { contactors: { autoClose: true } }
    steps:
      - { atS: 15, expect: { connected: true }, inject: frames-lost, index: 0x030 }
      - { atS: 16, remove: frames-lost, expect: { anyClosed: false }, untilS: 25 }
      - { atS: 32, expect: { connected: true }, request: open, outcome: done }
      - { atS: 37, kill: supervisor }
      - { atS: 38, start: supervisor, expect: { anyClosed: false }, untilS: 60 }
