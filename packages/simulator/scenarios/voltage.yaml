# A held cell voltage stands for a cell that runs ahead of the rest.
version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
allow: [cell-spread]
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: cell-full
    override: { limits: { cellSpreadV: 1 } }
    description: A full cell blocks charging and not discharging, until it is well down again.
    steps:
      - { atS: 4, load: 30 }
      - {
          atS: 5,
          expect: { currentA: { min: 29 } },
          inject: cell-voltage,
          index: 7,
          value: 4.22,
          raises: cell-full,
        }
      - { atS: 7, expect: { connected: true, currentA: { max: 0.1 } }, load: -50 }
      - { atS: 8, expect: { currentA: { max: -49 } }, inject: cell-voltage, index: 7, value: 4.18 }
      - { atS: 10, faults: [cell-full], remove: cell-voltage }
      - { atS: 13, faults: [], expect: { chargeLimitA: { min: 100 } } }
  - name: cell-overvoltage
    description: It opens in order, latches, and clears only once the cause is gone.
    steps:
      - { atS: 4, load: -100 }
      - {
          atS: 5,
          expect: { connected: true },
          inject: cell-voltage,
          index: 95,
          value: 4.26,
          raises: [cell-overvoltage, cell-full],
        }
      - {
          atS: 8,
          expect: { brokenA: { max: 5 } },
          request: clear-faults,
          outcome: refused,
          reason: cell-overvoltage,
        }
      - { atS: 8, remove: cell-voltage }
      - { atS: 10, faults: [cell-overvoltage], request: close, outcome: refused, reason: cell-overvoltage }
      - { atS: 11, request: clear-faults, outcome: done, expect: { anyClosed: false }, untilS: 13 }
      - { atS: 13, request: close, outcome: done }
  - name: one-bad-sample
    steps:
      - { atS: 3.05, inject: cell-voltage, index: 3, value: 5 }
      - { atS: 3.15, remove: cell-voltage }
      - { atS: 4, inject: current-sensor-offset, value: 2000 }
      - { atS: 4.02, remove: current-sensor-offset }
      - { atS: 5, inject: interlock-open }
      - { atS: 5.02, remove: interlock-open }
      - { atS: 6, inject: cell-wire-open, index: 3 }
      - { atS: 6.1, remove: cell-wire-open }
      - { atS: 8, expect: { connected: true }, faults: [] }
  - name: cell-empty
    steps:
      - { atS: 4, load: -30 }
      - {
          atS: 5,
          expect: { currentA: { max: -29 } },
          inject: cell-voltage,
          index: 0,
          value: 2.85,
          raises: cell-empty,
        }
      - { atS: 7, expect: { connected: true, currentA: { min: -0.1 } }, load: 20 }
      - { atS: 8, expect: { currentA: { min: 19 } } }
  - name: cell-undervoltage
    allow: [cell-empty]
    steps:
      - { atS: 4, inject: forced-current, value: -20 }
      - {
          atS: 5,
          expect: { connected: true },
          inject: cell-voltage,
          index: 9,
          value: 2.55,
          raises: cell-undervoltage,
        }
  - name: cell-dead
    allow: [cell-empty]
    steps:
      - { atS: 4, expect: { connected: true }, inject: cell-voltage, index: 9, value: 1.9, raises: cell-dead }
  - name: empty-pack-recovers
    description: A pack below its minimum closes, gives nothing, and takes a small current until it is out of danger.
    override: { simulation: { socPercent: -0.7, socSpreadPercent: 0.1 } }
    allow: [cell-empty]
    steps:
      - { atS: 3, expect: { cellMinV: { max: 2.58 }, dischargeLimitA: 0 }, load: 100 }
      - { atS: 4, expect: { currentA: { min: 4.5, max: 5.1 } }, untilS: 30 }
      - {
          atS: 30,
          expect: { cellMinV: { min: 3.1 }, connected: true, dischargeLimitA: { min: 1 } },
          byS: 400,
        }
  - name: recovery-failed
    override: { limits: { recoveryS: 20 } }
    allow: [cell-empty]
    steps:
      - { atS: 4, load: 50, inject: cell-voltage, index: 9, value: 2.5, raises: recovery-failed }
      - { atS: 5, expect: { connected: true }, untilS: 23 }
  - name: cell-spread
    steps:
      - { atS: 4, inject: cell-voltage, index: 9, value: 3.4, raises: cell-spread }
      - { atS: 12, expect: { connected: true } }
  - name: pack-overvoltage
    override: { limits: { packMaxV: 385 } }
    steps:
      - { atS: 4, expect: { connected: true }, inject: cell-voltage, value: 4.02, raises: pack-overvoltage }
  - name: pack-undervoltage
    override: { limits: { packMinV: 330 } }
    steps:
      - { atS: 3, load: -20 }
      - { atS: 4, expect: { connected: true }, inject: cell-voltage, value: 3.43, raises: pack-undervoltage }
