version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
prelude:
  - { atS: 1, request: close, outcome: done }
  - { atS: 5, expect: { connected: true } }
scenarios:
  - name: charge-overcurrent
    steps:
      - { atS: 5, inject: forced-current, value: 170, raises: charge-overcurrent }
  - name: discharge-overcurrent
    steps:
      - { atS: 5, inject: forced-current, value: -335, raises: discharge-overcurrent }
  - name: short-circuit
    description: Above the break rating the contactors hold until the fuse has cleared.
    allow: [discharge-overcurrent, link-mismatch]
    steps:
      - {
          atS: 5,
          inject: forced-current,
          value: -1200,
          raises: short-circuit,
          expect: { connected: true },
          untilS: 5.4,
        }
      - { atS: 5.4, inject: fuse-blown }
      - { atS: 5.5, expect: { connected: false, brokenA: { max: 1 } } }
  - name: opened-above-break-rating
    allow: [short-circuit, discharge-overcurrent]
    steps:
      - { atS: 5, inject: forced-current, value: -700, raises: opened-above-break-rating }
      - { atS: 5, expect: { connected: true }, untilS: 8 }
  - name: charge-limit-ignored
    allow: [cell-full, cell-spread]
    steps:
      - { atS: 5, load: 50, inject: load-ignores-limits }
      - { atS: 6, inject: cell-voltage, index: 1, value: 4.22 }
      - { atS: 6, raises: charge-limit-ignored, when: { chargeLimitA: 0 }, byS: 7 }
  - name: discharge-limit-ignored
    allow: [cell-empty, cell-spread]
    steps:
      - { atS: 5, load: -50, inject: load-ignores-limits }
      - { atS: 6, inject: cell-voltage, index: 1, value: 2.85 }
      - { atS: 6, raises: discharge-limit-ignored, when: { dischargeLimitA: 0 }, byS: 7 }
  - name: current-while-open
    steps:
      - { atS: 5, request: open, outcome: done }
      - { atS: 7, inject: current-sensor-offset, value: 3, raises: current-while-open }
  - name: orderly-opening
    description: The limits fall first, so the contactors break next to nothing.
    steps:
      - { atS: 5, load: -250 }
      - { atS: 7, expect: { currentA: { max: -240 } }, request: open, outcome: done }
      - { atS: 8, expect: { anyClosed: false, brokenA: { max: 5 } } }
  - name: dead-short
    description: The voltages collapse, and the contactors still wait for the fuse.
    allow:
      [
        discharge-overcurrent,
        measurements-stale,
        cell-empty,
        cell-undervoltage,
        cell-dead,
        pack-undervoltage,
        hv-leg-dead,
        hv-saturated,
        hv-implausible,
      ]
    steps:
      - {
          atS: 5,
          inject: link-load,
          value: 0.005,
          raises: short-circuit,
          expect: { connected: true },
          untilS: 7,
        }
      - { atS: 7, inject: fuse-blown }
      - { atS: 7.2, expect: { connected: false, brokenA: { max: 1 } } }
  - name: short-beyond-the-sensor
    pack: ess
    allow:
      [
        short-circuit,
        discharge-overcurrent,
        cell-empty,
        cell-undervoltage,
        cell-dead,
        pack-undervoltage,
        too-hot-to-charge,
      ]
    steps:
      - { atS: 5, inject: forced-current, value: -9000, raises: opened-above-break-rating }
  - name: blind-above-the-break-rating
    description: An opening that cannot wait is still recorded.
    allow: [short-circuit, discharge-overcurrent, measurements-stale]
    steps:
      - { atS: 5, inject: forced-current, value: -700 }
      - { atS: 5.5, inject: frames-lost, index: 0x030, raises: opened-above-break-rating }
  - name: lapse-above-the-break-rating
    allow: [short-circuit, discharge-overcurrent, lease-lapsed]
    steps:
      - { atS: 5, inject: forced-current, value: -700 }
      - { atS: 5.5, inject: frames-lost, index: 0x010, raises: opened-above-break-rating }
  - name: one-spike-and-a-lost-frame
    steps:
      - { atS: 5.005, inject: current-sensor-offset, value: 900 }
      - { atS: 5.025, remove: current-sensor-offset, inject: frames-lost, index: 0x030 }
      - { atS: 5.065, remove: frames-lost, expect: { connected: true }, untilS: 6 }
  - name: small-pack-charged-in-the-cold
    pack: ess
    override:
      cells: { capacityAh: 1.5 }
      limits: { chargeCurrentA: 0.5, dischargeCurrentA: 3 }
      contactors: { prechargeOhm: 100, linkCapacitanceF: 0.002 }
      simulation: { ambientC: -15 }
    allow: [too-cold-to-charge]
    steps:
      - { atS: 5, inject: forced-current, value: 0.4, raises: charge-undertemperature }
