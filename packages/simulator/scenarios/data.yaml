# Frame ids: 0x010 contactor command, 0x020 controller status, 0x030 current, 0x100 cell voltages.
version: 1
pack: ev
override: { simulation: { load: drive }, balancing: { hardware: none } }
prelude:
  - { atS: 1, request: close, outcome: done }
  - { atS: 4, expect: { connected: true } }
scenarios:
  - name: measurements-stale
    steps:
      - { atS: 4, inject: frames-lost, index: 0x030, raises: measurements-stale }
      - { atS: 6, remove: frames-lost, expect: { anyClosed: false }, untilS: 9 }
      - { atS: 9, faults: [], request: close, outcome: done }
  - name: cells-stale
    steps:
      - { atS: 4, inject: cell-wire-open, index: 50, raises: cells-stale }
  - name: temperatures-stale
    allow: [service-lost]
    steps:
      - { atS: 4, kill: thermal, raises: temperatures-stale }
  - name: controller-stale
    steps:
      - { atS: 4, inject: frames-lost, index: 0x020, raises: controller-stale }
  - name: lease-lapsed
    steps:
      - { atS: 4, inject: frames-lost, index: 0x010, raises: lease-lapsed }
      - { atS: 5, remove: frames-lost, expect: { anyClosed: false }, untilS: 8 }
      - { atS: 8, faults: [], request: close, outcome: done }
  - name: bus-off
    allow: [measurements-stale, cells-stale, controller-stale]
    steps:
      - { atS: 4, inject: bus-off, raises: bus-off }
      - { atS: 5, remove: bus-off, expect: { anyClosed: false }, untilS: 8 }
  - name: crc-errors
    steps:
      - { atS: 4, inject: frames-corrupt, index: 0x030, value: 0.3, raises: crc-errors }
      - { atS: 4, expect: { connected: true }, untilS: 8 }
  - name: counter-errors
    description: A sensor that hangs on its last frame is no source of fresh data.
    steps:
      - { atS: 4, inject: frames-frozen, index: 0x030, raises: [counter-errors, measurements-stale] }
  - name: lost-frames-are-ridden-out
    steps:
      - { atS: 4, inject: frames-lost, value: 0.02, expect: { connected: true }, untilS: 30 }
  - name: service-lost
    description: Losing an estimator leaves the contactors closed.
    steps:
      - { atS: 4, kill: soc, raises: service-lost, expect: { connected: true }, untilS: 12 }
      - { atS: 12, expect: { dischargeLimitA: { min: 100 } }, start: soc }
      - { atS: 15, faults: [] }
  - name: supervisor-killed
    steps:
      - { atS: 4, kill: supervisor, expect: { anyClosed: false }, byS: 4.33 }
      - { atS: 5, start: supervisor, expect: { anyClosed: false }, untilS: 9 }
  - name: supervisor-paused
    allow: [gateway-stalled]
    steps:
      - { atS: 4, pause: supervisor, expect: { anyClosed: false }, byS: 4.33 }
      - { atS: 5, resume: supervisor, expect: { anyClosed: false }, untilS: 9 }
  - name: supervisor-paused-with-a-long-lease
    description: A backlog of feedback from before the opening is no sign of a weld.
    override: { timing: { leaseS: 1.5 } }
    allow: [gateway-stalled]
    steps:
      - { atS: 4, pause: supervisor }
      - { atS: 4.1, request: open }
      - { atS: 5, resume: supervisor }
      - { atS: 9, faults: [], expect: { anyClosed: false } }
  - name: bridge-paused
    allow: [gateway-stalled]
    steps:
      - { atS: 4, pause: can-bridge, expect: { anyClosed: false }, byS: 4.33 }
      - { atS: 5, resume: can-bridge, expect: { anyClosed: false }, untilS: 9 }
  - name: gateway-stalled
    description: A stall is named as one, and no board is blamed for it.
    steps:
      - { atS: 4, pause: supervisor }
      - { atS: 8, resume: supervisor, raises: gateway-stalled }
      - { atS: 10, faults: [tripped], request: close, outcome: done }
  - name: short-stall-is-ridden-out
    description: The data that waited is read before its age is judged, and the lease has not lapsed.
    override: { timing: { leaseS: 0.6 } }
    steps:
      - { atS: 4, pause: supervisor, expect: { connected: true }, untilS: 8 }
      - { atS: 4.4, resume: supervisor }
  - name: board-lost-in-a-stall
    description: A stall does not hide a board that stays silent.
    allow: [gateway-stalled, measurements-stale]
    steps:
      - { atS: 4, pause: supervisor, inject: frames-lost, index: 0x030 }
      - { atS: 5, resume: supervisor }
      - { atS: 6, faults: [measurements-stale], expect: { anyClosed: false } }
  - name: hv-sensing-paused
    allow: [cells-stale]
    steps:
      - { atS: 4, pause: hv-sensing, raises: measurements-stale }
      - { atS: 5, resume: hv-sensing, expect: { anyClosed: false }, untilS: 9 }
