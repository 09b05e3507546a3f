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
