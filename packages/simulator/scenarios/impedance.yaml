# A short string, so that a sweep takes seconds. `cellwarden impedance ageing` runs the full one for 400 days.
version: 1
pack: ups
override:
  cells: { inSeries: 8 }
  soc: { enabled: false }
scenarios:
  - name: sweep-measures-each-cell-once-a-day
    steps:
      - { atS: 1, expect: { impedanceCellsMeasured: 8 }, byS: 20 }
      - {
          atS: 20,
          expect: { impedanceRelay: false, impedanceRelayOverlaps: 0, impedanceCaptures: { max: 9 } },
          untilS: 60,
        }
      - { atS: 61, request: start-sweep, outcome: done, expect: { impedanceCaptures: { min: 17 } }, byS: 80 }
  - name: ageing-cell-warns-then-faults
    steps:
      - { atS: 0, inject: cell-resistance, index: 3, value: 140, raises: resistance-high }
      - {
          atS: 20,
          inject: cell-resistance,
          index: 3,
          value: 165,
          request: start-sweep,
          raises: resistance-fault,
        }
      - {
          atS: 40,
          faults: [resistance-fault],
          remove: cell-resistance,
          request: reset-baseline,
          outcome: done,
        }
      - { atS: 75, faults: [] }
  - name: poor-cell-at-commissioning
    override:
      {
        impedance:
          { baselineOhm: 0.0003, cells: { 5: { baselineOhm: 0.00042 } }, simulatedAgeing: { 5: 140 } },
      }
    steps:
      - { atS: 0, raises: resistance-outlier }
  - name: impedance-open-lead
    steps:
      - { atS: 0, inject: impedance-open, index: 2, raises: resistance-unmeasurable }
      - {
          atS: 25,
          expect: { impedanceCellsMeasured: 7, impedanceRelay: false },
          remove: impedance-open,
          request: start-sweep,
        }
      - { atS: 40, faults: [] }
  - name: no-sweep-during-a-discharge
    override: { impedance: { intervalHours: 0.01 } }
    steps:
      - { atS: 0, load: -300, raises: sweep-overdue }
      - { atS: 0, expect: { impedanceRelay: false }, untilS: 45 }
      - { atS: 45, load: float, expect: { impedanceCellsMeasured: 8 }, byS: 70 }
  - name: relay-drops-when-the-service-dies
    override: { impedance: { frequencyHz: 0.5 } }
    allow: [service-lost]
    steps:
      - { atS: 5, expect: { impedanceRelay: true }, kill: impedance }
      - { atS: 9, expect: { impedanceRelay: false }, untilS: 15 }
  - name: baselines-lost
    steps:
      - { atS: 20, corrupt: impedance }
      - { atS: 20, start: impedance, raises: baselines-lost }
      - { atS: 25, request: reset-baseline, outcome: done }
      - { atS: 30, faults: [] }
