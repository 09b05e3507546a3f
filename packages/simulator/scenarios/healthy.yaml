# Any warning or fault that a scenario does not name fails it.
version: 1
scenarios:
  - name: healthy-hour
    description: Half an hour of driving, then charging into the taper, with every service running.
    pack: ev
    override: { simulation: { socPercent: 65 } }
    steps:
      - { atS: 1, vehicle: close }
      - { atS: 1800, expect: { connected: true, socPercent: { max: 60 } }, load: 150 }
      - { atS: 3600, expect: { connected: true, socPercent: { min: 90 }, highestCellEverV: { max: 4.2 } } }
  - name: healthy-store
    pack: ess
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 300, expect: { connected: true, currentA: { max: -20 } } }
  - name: healthy-string
    pack: ups
    steps:
      - { atS: 300, expect: { currentA: { min: -1, max: 8 } }, load: -600 }
      - { atS: 420, load: float }
      - { atS: 600, expect: { currentA: { min: 8 } } }
  - name: healthy-sbox
    pack: sbox
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 60, expect: { connected: true, currentA: { max: -20 } } }
  - name: healthy-leaf-store
    pack: leaf-store
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 120, expect: { connected: true, currentA: { max: -5 } } }
