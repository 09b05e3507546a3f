version: 1
pack: ess
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: disk-full
    description: A full disk is a warning, and protection goes on.
    steps:
      - { atS: 4, storage: { freeMegabytes: 33 } }
      - { atS: 5, faults: [], storage: { freeMegabytes: 0 }, raises: disk-full }
      - { atS: 5, expect: { connected: true }, untilS: 7 }
      - { atS: 7, inject: interlock-open, raises: interlock-open }
      - { atS: 8, storage: { freeMegabytes: 500 } }
      - { atS: 9, faults: [interlock-open] }
  - name: not-recording
    description: A cluster's choice of new leaders is ridden out, and a lasting outage is not.
    steps:
      - { atS: 4, storage: { failure: { cause: JetStream does not answer, forS: 10 } } }
      - { atS: 9, faults: [] }
      - {
          atS: 9,
          storage: { failure: { cause: JetStream does not answer, forS: 15 } },
          raises: not-recording,
        }
      - { atS: 11, expect: { connected: true }, storage: {} }
      - { atS: 12, faults: [] }
