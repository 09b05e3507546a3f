version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
scenarios:
  - name: emergency-stop
    steps:
      - { atS: 1, vehicle: close, load: -200 }
      - { atS: 5, expect: { connected: true }, request: stop, outcome: done, raises: emergency-stop }
      - { atS: 9, request: close, by: an operator, outcome: refused, reason: emergency-stop }
      - { atS: 10, request: clear-faults, outcome: done }
      # The vehicle still asks to close, but that request is from before the stop.
      - { atS: 10, expect: { anyClosed: false }, untilS: 14 }
  - name: stop-from-the-vehicle
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 4, vehicle: stop, raises: emergency-stop }
      - { atS: 6, request: clear-faults, outcome: refused, vehicle: none }
      - { atS: 7, request: clear-faults, outcome: done }
  - name: stop-and-close-in-one-batch
    steps:
      - { atS: 1, vehicle: close }
      - { atS: 4, expect: { connected: true }, vehicleFirst: stop, raises: emergency-stop }
      - { atS: 5, expect: { anyClosed: false }, untilS: 10 }
  - name: open-beats-close
    steps:
      - { atS: 1, vehicle: open }
      - { atS: 4, request: close, outcome: refused, reason: the vehicle }
      - { atS: 5, vehicle: close, expect: { connected: true }, byS: 7 }
      - { atS: 8, request: open, by: a mechanic, outcome: done }
      - { atS: 9, request: close, by: the fleet, outcome: refused, reason: a mechanic }
      - { atS: 11, request: close, by: the fleet, outcome: done }
  - name: vehicle-request-expires
    steps:
      - { atS: 1, vehicle: close, expect: { connected: true }, byS: 3 }
      - { atS: 4, vehicle: silent, expect: { anyClosed: false }, byS: 4.8 }
      - { atS: 6, vehicle: close, expect: { anyClosed: false }, untilS: 10 }
  - name: late-request-expires
    allow: [gateway-stalled]
    steps:
      - { atS: 2, pause: supervisor, request: close, outcome: expired }
      - { atS: 9, resume: supervisor, expect: { anyClosed: false }, untilS: 15 }
  - name: latched-fault-survives-a-restart
    steps:
      - { atS: 1, vehicle: close }
      - { atS: 4, inject: interlock-open, raises: interlock-open }
      - { atS: 5, remove: interlock-open, kill: supervisor }
      - { atS: 6, start: supervisor }
      - { atS: 9, faults: [interlock-open], request: close, outcome: refused }
      - { atS: 10, request: clear-faults, outcome: done, expect: { anyClosed: false }, untilS: 13 }
      - { atS: 13, start: supervisor }
      - { atS: 16, faults: [], expect: { anyClosed: false } }
  - name: monitor-mode-commands-nothing
    pack: ups
    override: { impedance: { enabled: false }, simulation: { load: float } }
    steps:
      - { atS: 5, request: open, outcome: refused, reason: monitor mode }
      - { atS: 6, inject: cell-voltage, index: 100, value: 2.55, raises: [cell-overvoltage, cell-full] }
      - { atS: 6, expect: { connected: true }, untilS: 10 }
    allow: [cell-spread]
