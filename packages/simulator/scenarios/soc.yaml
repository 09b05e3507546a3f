version: 1
pack: ev
override:
  simulation: { load: idle, socPercent: 80 }
  balancing: { hardware: none }
scenarios:
  - name: charge-survives-restart
    description: The saved charge agrees with the voltage after a restart, so nothing is reported.
    steps:
      - { atS: 70, kill: soc }
      - { atS: 71, start: soc }
      - { atS: 130, faults: [] }
  - name: charge-corrected
    description: The pack was drained while the estimator was off, and the voltage overrules the saved charge.
    steps:
      - { atS: 70, kill: soc, inject: cell-voltage, value: 3.5 }
      - { atS: 71, start: soc, raises: charge-corrected }
  - name: charge-window
    description: Below the lowest charge that the pack file allows, the supervisor lets the pack charge only.
    override: { simulation: { socPercent: 35 }, limits: { socMinPercent: 50 } }
    steps:
      - { atS: 1, vehicle: close }
      - { atS: 10, untilS: 30, expect: { dischargeLimitA: 0, chargeLimitA: { min: 100 } } }
