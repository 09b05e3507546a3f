version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
scenarios:
  - name: link-shorted
    description: One short attempt, at under twice the 135 J of a sound one, however often the vehicle asks.
    steps:
      - { atS: 0, inject: link-load, value: 0.01 }
      - { atS: 2, vehicle: close, raises: link-shorted }
      - { atS: 4, vehicle: none }
      - { atS: 7, vehicle: close }
      - { atS: 15, expect: { prechargeAttempts: 1, prechargeHeatJ: { max: 270 }, anyClosed: false } }
  - name: link-shorted-on-a-store
    pack: ess
    steps:
      - { atS: 0, inject: link-load, value: 2 }
      - { atS: 2, request: close, outcome: failed, raises: link-shorted }
      - { atS: 12, expect: { prechargeAttempts: 1, prechargeHeatJ: { max: 55 } } }
  - name: link-shorted-during-precharge
    steps:
      - { atS: 2, request: close, outcome: failed }
      - { atS: 2.5, inject: link-load, value: 0.01, raises: link-shorted }
      - { atS: 12, expect: { prechargeAttempts: 1, prechargeHeatJ: { max: 270 } } }
  - name: link-shorted-behind-a-lying-sensor
    steps:
      - { atS: 0, inject: link-load, value: 0.01 }
      - { atS: 0, inject: link-sensor-stuck }
      - { atS: 2, request: close, outcome: failed, raises: link-shorted }
      - { atS: 12, expect: { prechargeAttempts: 1, prechargeHeatJ: { max: 500 } } }
  - name: link-shorted-behind-late-feedback
    steps:
      - { atS: 0, inject: link-load, value: 0.01 }
      - { atS: 0, inject: precharge-feedback-late, value: 5 }
      - { atS: 2, request: close, outcome: failed, raises: link-shorted }
      - { atS: 12, expect: { prechargeHeatJ: { max: 270 } } }
  - name: link-held
    steps:
      - { atS: 0, inject: link-source, value: 250 }
      - { atS: 2, request: close, outcome: failed, raises: link-held }
      - { atS: 12, expect: { prechargeAttempts: 1 } }
  - name: link-held-above-the-pack
    steps:
      - { atS: 0, inject: link-source, value: 398 }
      - { atS: 2, request: close, outcome: failed, raises: link-held }
  - name: link-held-at-the-pack
    description: A source at the pack's own voltage is no obstacle.
    steps:
      - { atS: 0, inject: link-source, value: 362 }
      - { atS: 2, request: close, outcome: done }
  - name: asking-again-keeps-the-count
    steps:
      - { atS: 0, inject: link-load, value: 500 }
      - { atS: 2, vehicle: close }
      - { atS: 4, vehicle: none }
      - { atS: 7, vehicle: close }
      - { atS: 9, vehicle: none }
      - { atS: 12, vehicle: close, raises: precharge-too-slow }
      - { atS: 25, expect: { prechargeAttempts: 3 } }
  - name: heat-outlasts-clears-and-restarts
    override: { contactors: { prechargeHeatJ: 700 } }
    allow: [link-shorted]
    steps:
      - { atS: 0, inject: link-load, value: 0.01 }
      - { atS: 2, request: close, outcome: failed }
      - { atS: 3, request: clear-faults, outcome: done }
      - { atS: 6, request: close, outcome: failed }
      - { atS: 7, request: clear-faults, outcome: done }
      - { atS: 8, start: supervisor, remove: link-load }
      - { atS: 9, request: close, outcome: expired, reason: must cool }
      - { atS: 40, expect: { prechargeAttempts: 2 }, request: close, outcome: done }
  - name: weld-behind-the-feedback
    description: The positive's auxiliary contact follows its coil. The one inrush shows the weld.
    steps:
      - { atS: 0, inject: positive-feedback-follows-coil }
      - { atS: 1, request: close, outcome: done, inject: positive-welded }
      - { atS: 4, request: open, outcome: done }
      - { atS: 5, inject: link-load, value: 500 }
      - { atS: 12, remove: link-load, request: close, outcome: failed, raises: positive-welded }
      - { atS: 14, request: close, outcome: refused, expect: { connected: false, inrushes: 1 } }
  - name: precharge-weld-behind-the-feedback
    steps:
      - { atS: 0, inject: precharge-feedback-follows-coil }
      - { atS: 1, request: close, outcome: done, inject: precharge-welded }
      - { atS: 4, request: open, outcome: done }
      - { atS: 5, inject: link-load, value: 500 }
      - { atS: 12, remove: link-load, request: close, outcome: failed, raises: precharge-welded }
  - name: short-late-in-an-opening
    description: The fuse gets its whole time, though the opening was nearly over.
    allow: [short-circuit, discharge-overcurrent, cell-empty, cell-undervoltage, pack-undervoltage]
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 4.8, inject: forced-current, value: -50 }
      - { atS: 5, request: open }
      - { atS: 5.9, inject: forced-current, value: -1200, expect: { connected: true }, untilS: 8.8 }
      - { atS: 8.8, inject: fuse-blown }
      - { atS: 9, expect: { connected: false, brokenA: { max: 1 } } }
  - name: short-while-the-feedback-lags
    allow: [short-circuit, discharge-overcurrent]
    steps:
      - { atS: 0, inject: positive-feedback-late, value: 0.28 }
      - { atS: 2, inject: forced-current, value: -1200, request: close, outcome: failed }
      - { atS: 3, expect: { connected: true }, untilS: 5 }
      - { atS: 5, inject: fuse-blown }
      - { atS: 5.2, expect: { anyClosed: false, brokenA: { max: 1 } } }
  - name: peak-within-its-heat
    pack: ess
    override: { limits: { peakDischargeCurrentA: 200, peakS: 10 } }
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 15, inject: forced-current, value: -200 }
      - { atS: 25, remove: forced-current }
      - { atS: 35, inject: forced-current, value: -200 }
      - { atS: 45, remove: forced-current, expect: { connected: true } }
  - name: peak-for-too-long
    pack: ess
    override: { limits: { peakDischargeCurrentA: 200, peakS: 10 } }
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 15, inject: forced-current, value: -200 }
      - { atS: 27.6, expect: { connected: true }, raises: discharge-overcurrent }
