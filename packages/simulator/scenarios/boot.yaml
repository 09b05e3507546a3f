version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
scenarios:
  - name: slow-boot
    description: Boards that are late trip nothing, and nothing closes without them.
    steps:
      - { atS: 0, inject: frames-lost }
      - {
          atS: 1,
          request: close,
          outcome: expired,
          reason: no fresh,
          expect: { anyClosed: false },
          untilS: 22,
        }
      - { atS: 20, remove: frames-lost }
      - { atS: 22, request: close, outcome: done }
  - name: data-missing
    steps:
      - { atS: 0, inject: cell-wire-open, index: 95, raises: data-missing }
      - { atS: 2, request: close, outcome: expired, reason: cell voltages }
  - name: saved-state-lost
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 4, kill: supervisor, corrupt: supervisor }
      - { atS: 5, start: supervisor, raises: saved-state-lost }
      - { atS: 8, request: close, outcome: refused }
      - { atS: 9, request: clear-faults, outcome: done }
      - { atS: 10, request: close, outcome: done }
  - name: restart-does-not-hide-a-cause
    description: A service that has just started has yet to find the cause again.
    allow:
      [
        hv-implausible,
        hv-leg-dead,
        hv-paths-disagree,
        measurements-stale,
        insulation-low,
        insulation-fault,
        insulation-unknown,
      ]
    steps:
      - { atS: 1, inject: hv-isolation-open, index: 0 }
      - { atS: 16, start: hv-sensing }
      - { atS: 16.5, request: clear-faults, outcome: refused }
