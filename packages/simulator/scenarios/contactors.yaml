version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
scenarios:
  - name: close-and-open
    steps:
      - { atS: 0, expect: { anyClosed: false }, untilS: 2 }
      - { atS: 2, request: close, outcome: done, expect: { connected: true }, byS: 3.2 }
      - {
          atS: 6,
          expect: { prechargeAttempts: 1, chargeLimitA: 150, dischargeLimitA: 300 },
          request: open,
          outcome: done,
        }
      - { atS: 6.2, expect: { anyClosed: false, chargeLimitA: 0, dischargeLimitA: 0 } }
  - name: link-still-charged
    description: A quick precharge is no fault when the link had kept its charge.
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 6, request: open, outcome: done }
      - { atS: 8, expect: { linkV: { min: 340 } }, request: close, outcome: done }
      - { atS: 10, request: open, outcome: done }
      - { atS: 18, expect: { linkV: { min: 300, max: 330 } }, request: close, outcome: done }
  - name: link-sensor-lies
    description: The current shows that the link is empty, whatever its voltage reads.
    steps:
      - { atS: 0, inject: link-sensor-stuck }
      - { atS: 2, request: close, outcome: done, expect: { connected: false }, untilS: 2.5 }
  - name: precharge-too-slow
    steps:
      - { atS: 0, inject: link-load, value: 500 }
      - { atS: 2, request: close, outcome: failed, reason: precharge-too-slow, raises: precharge-too-slow }
      - { atS: 4, expect: { anyClosed: false }, untilS: 6.4 }
      - { atS: 25, expect: { prechargeAttempts: 3, anyClosed: false } }
  - name: precharge-resistor-open
    steps:
      - { atS: 0, inject: precharge-resistor-open }
      - { atS: 2, request: close, outcome: failed, raises: precharge-too-slow }
  - name: precharge-second-attempt
    steps:
      - { atS: 0, inject: link-load, value: 500 }
      - { atS: 2, request: close, outcome: done }
      - { atS: 5, remove: link-load }
      - { atS: 9, expect: { prechargeAttempts: 2, connected: true } }
  - name: precharge-too-fast
    steps:
      - { atS: 0, inject: link-capacitor-missing }
      - {
          atS: 2,
          request: close,
          outcome: failed,
          raises: precharge-too-fast,
          expect: { connected: false },
          untilS: 8,
        }
      - { atS: 8, expect: { prechargeAttempts: 1 } }
  - name: precharge-resistor-shorted
    steps:
      - { atS: 0, inject: precharge-resistor-shorted }
      - { atS: 2, request: close, outcome: failed, raises: precharge-too-fast }
  - name: negative-welded
    steps:
      - { atS: 1, request: close, outcome: done, inject: negative-welded }
      - { atS: 4, request: open, outcome: failed, raises: negative-welded }
      - { atS: 7, request: clear-faults, outcome: refused }
  - name: positive-welded
    steps:
      - { atS: 1, request: close, outcome: done, inject: positive-welded }
      - { atS: 4, request: open, outcome: failed, raises: positive-welded }
      - {
          atS: 8,
          request: close,
          outcome: refused,
          reason: positive-welded,
          expect: { connected: false },
          untilS: 12,
        }
  - name: precharge-welded
    steps:
      - {
          atS: 1,
          request: close,
          inject: precharge-welded,
          raises: precharge-welded,
          when: { connected: true },
          byS: 3,
        }
  - name: negative-stuck-open
    steps:
      - { atS: 2, inject: negative-stuck-open, request: close, outcome: failed, raises: negative-stuck-open }
      - { atS: 4, expect: { prechargeAttempts: 0 } }
  - name: precharge-stuck-open
    steps:
      - { atS: 2, inject: precharge-stuck-open, request: close, outcome: failed }
      - { atS: 2, raises: precharge-stuck-open, when: { anyClosed: true }, byS: 3 }
      - { atS: 3.2, expect: { anyClosed: false } }
  - name: positive-stuck-open
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 4, inject: positive-stuck-open, raises: positive-stuck-open }
      - { atS: 4.5, expect: { anyClosed: false } }
  - name: interlock-open
    steps:
      - { atS: 1, request: close, outcome: done, load: -100 }
      - { atS: 4, expect: { connected: true }, inject: interlock-open, raises: interlock-open }
  - name: link-mismatch
    steps:
      - { atS: 1, request: close, outcome: done, load: -50 }
      - { atS: 4, inject: fuse-blown, raises: link-mismatch }
  - name: outage-between-attempts
    description: A close does not wait out an outage and go on by itself.
    steps:
      - { atS: 0, inject: link-load, value: 500 }
      - { atS: 2, request: close, outcome: failed, reason: lease-lapsed }
      - { atS: 4, remove: link-load, inject: frames-lost, index: 0x010, raises: lease-lapsed }
      - { atS: 10, remove: frames-lost, expect: { anyClosed: false }, untilS: 15 }
  - name: precharge-from-an-empty-pack
    description: The current that charges the link is no discharge.
    pack: ess
    override: { cells: { capacityAh: 100 }, contactors: { prechargeOhm: 10, linkCapacitanceF: 0.05 } }
    allow: [cell-empty, cell-spread]
    steps:
      - { atS: 0, inject: cell-voltage, index: 3, value: 2.3 }
      - { atS: 2, request: close, outcome: done }
  - name: insulation-before-closing
    override: { hv: { insulation: { beforeClosing: true } } }
    steps:
      - { atS: 0.5, request: close, outcome: expired, reason: insulation }
      - { atS: 10, request: close, outcome: done }
