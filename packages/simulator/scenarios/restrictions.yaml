# The load here is an inverter that hears nothing but the inverter frames.
version: 1
pack: ess
override: { simulation: { load: idle } }
prelude:
  - { atS: 1, request: close, outcome: done, load: 60 }
  - { atS: 15, expect: { currentA: { min: 59 } } }
scenarios:
  - name: restriction-lapses
    description: The inverter follows the restriction down, and comes back by itself.
    steps:
      - { atS: 15, request: restrict, restriction: { chargeCurrentA: 20, durationS: 15 }, outcome: done }
      - { atS: 20, expect: { currentA: { min: 19, max: 21 } }, untilS: 30 }
      - { atS: 40, expect: { currentA: { min: 59 } }, faults: [] }
  - name: restriction-ignored
    description: No cell is in danger, so the pack stays closed.
    steps:
      - { atS: 15, inject: load-ignores-limits }
      - {
          atS: 16,
          request: restrict,
          restriction: { chargeCurrentA: 20, durationS: 60 },
          raises: restriction-ignored,
        }
      - { atS: 16, expect: { connected: true }, untilS: 35 }
