# The load here is an inverter that hears nothing but the inverter frames.
version: 1
pack: ess
override: { simulation: { load: idle } }
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: inverter-charges-to-full
    description: The inverter wants more than the rating. It gets the rating, then tapers and stops.
    override:
      { simulation: { socPercent: 97 }, timing: { fastS: 0.05, cellsS: 0.25, commandS: 0.1, leaseS: 0.5 } }
    steps:
      - { atS: 3, load: 150 }
      - { atS: 20, expect: { currentA: { min: 95, max: 100.1 } } }
      - { atS: 20, expect: { currentA: { min: 20, max: 50 } }, byS: 600 }
      - { atS: 600, expect: { currentA: { min: 0, max: 0.5 } }, byS: 900 }
      - atS: 900
        expect:
          connected: true
          currentA: { min: 0, max: 0.5 }
          socPercent: { min: 99 }
          highestCellEverV: { max: 3.56 }
  - name: inverter-ignores-limits
    description: It charges on into the taper, and the contactors open before a cell is over its limit.
    override: { simulation: { socPercent: 98.5 } }
    steps:
      - { atS: 15, load: 90, inject: load-ignores-limits }
      - { atS: 15, raises: charge-limit-ignored, when: { chargeLimitA: { max: 78 } }, byS: 300 }
      - { atS: 200, expect: { anyClosed: false, highestCellEverV: { max: 3.6 } } }
  - name: inverter-silent
    steps:
      - { atS: 5, inject: inverter-silent, raises: inverter-silent }
      - { atS: 20, expect: { connected: true }, remove: inverter-silent }
      - { atS: 23, faults: [] }
  - name: inverter-stale-limits
    description: A long lease keeps the contactors closed, so it is the frames that stop the current.
    override: { timing: { leaseS: 10 }, inverter: { dialect: sma-victron, make: sma } }
    steps:
      - { atS: 3, load: 50 }
      - { atS: 15, expect: { currentA: { min: 49 } }, pause: supervisor }
      - {
          atS: 17,
          expect: { connected: true, currentA: { max: 0.2 }, chargeLimitV: { min: 50 } },
          untilS: 22,
        }
  - name: inverter-stop-deye
    override: { timing: { leaseS: 10 }, inverter: { make: deye } }
    steps:
      - { atS: 3, load: 50 }
      - { atS: 15, expect: { currentA: { min: 49 } }, pause: supervisor }
      - { atS: 17, expect: { connected: true, currentA: { max: 0.2 } }, untilS: 22 }
  - name: inverter-stop-sofar
    override: { timing: { leaseS: 10 }, inverter: { make: sofar } }
    steps:
      - { atS: 3, load: -50 }
      - { atS: 15, expect: { currentA: { max: -49 } }, pause: supervisor }
      - { atS: 17, expect: { connected: true, currentA: { min: -0.2 } }, untilS: 22 }
  - name: inverter-frames-lost
    description: Without its frames the inverter stops by itself.
    allow: service-lost
    steps:
      - { atS: 3, load: 50 }
      - { atS: 15, expect: { currentA: { min: 49 } }, kill: site-protocols }
      - { atS: 19, expect: { connected: true, currentA: { max: 0.2 } }, start: site-protocols }
      - { atS: 22, expect: { currentA: { min: 49 } } }
