# Other makers' devices. In `sbox` the devices are 0 our boards, 1 the S-Box and 2 the iso165C. In `leaf-store` they
# are 0 the Leaf, 1 the relay module and 2 the IVT-S. Neither pack has auxiliary contacts.
version: 1
pack: leaf-store
override: { soc: { enabled: false }, simulation: { load: idle } }
scenarios:
  - name: sbox-closes-and-opens
    pack: sbox
    steps:
      - {
          atS: 2,
          expect: { monitorCoupled: true, anyClosed: false },
          request: close,
          outcome: done,
          load: -50,
        }
      - { atS: 12, expect: { currentA: { max: -49 }, prechargeClosed: false }, request: open, outcome: done }
      - { atS: 14, expect: { anyClosed: false, brokenA: { max: 5 } }, faults: [] }
  - name: sbox-not-commissioned
    pack: sbox
    override: { simulation: { commissioned: false } }
    steps:
      - { atS: 0, raises: not-commissioned }
      - { atS: 2, request: close, outcome: refused, reason: has not been commissioned }
      - { atS: 2, expect: { anyClosed: false }, untilS: 5 }
  - name: leaf-closes-and-opens
    steps:
      - {
          atS: 2,
          expect: { moduleOperational: true, anyClosed: false },
          request: close,
          outcome: done,
          load: -20,
        }
      - { atS: 20, expect: { currentA: { max: -19 }, prechargeClosed: false }, request: open, outcome: done }
      - { atS: 25, expect: { anyClosed: false, brokenA: { max: 5 } }, faults: [] }
  - name: leaf-heater-on-the-module
    override: { thermal: { heater: true }, simulation: { ambientC: -5 } }
    allow: [too-cold-to-charge]
    steps:
      - { atS: 2, request: close, expect: { heater: true }, byS: 20 }
      - { atS: 21, kill: supervisor, expect: { heater: false }, byS: 21.6 }

  - name: sbox-negative-welded
    description: A weld shows only at the next closing, when the precharge relay alone charges the link.
    pack: sbox
    steps:
      - { atS: 2, request: close, outcome: done, inject: negative-welded }
      - { atS: 6, request: open, outcome: done }
      - { atS: 40, request: close, outcome: failed, raises: negative-welded }
      - { atS: 42, expect: { prechargeClosed: false, positiveClosed: false } }
  - name: sbox-positive-welded
    description: The box cannot close its negative alone, and nothing spares it the inrush.
    pack: sbox
    steps:
      - { atS: 2, request: close, outcome: done, inject: positive-welded }
      - { atS: 6, request: open, outcome: done }
      - { atS: 40, request: close, outcome: failed, raises: precharge-too-fast }
      - { atS: 42, expect: { negativeClosed: false, inrushes: 1 } }
  - name: sbox-precharge-welded
    description: The box never shows this weld. The pack still precharges, and the negative still isolates it.
    pack: sbox
    steps:
      - { atS: 2, request: close, outcome: done, inject: precharge-welded }
      - { atS: 6, request: open, outcome: done }
      - {
          atS: 40,
          expect: { prechargeClosed: true, currentA: 0, linkV: { max: 200 } },
          request: close,
          outcome: done,
        }
      - { atS: 44, faults: [] }
  - name: leaf-negative-welded
    steps:
      - { atS: 2, request: close, outcome: done, inject: negative-welded }
      - { atS: 8, request: open, outcome: done }
      - { atS: 60, request: close, outcome: failed, raises: negative-welded }
      - { atS: 62, expect: { prechargeClosed: false, positiveClosed: false } }
  - name: leaf-precharge-welded
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 8, request: open, outcome: done }
      - { atS: 60, inject: precharge-welded, request: close, outcome: failed, raises: precharge-welded }
      - { atS: 62, expect: { negativeClosed: false, positiveClosed: false } }
  - name: leaf-positive-welded
    description: The negative finds this weld by closing onto it, once.
    steps:
      - { atS: 2, request: close, outcome: done, inject: positive-welded }
      - { atS: 8, request: open, outcome: done }
      - { atS: 60, request: close, outcome: failed, raises: positive-welded }
      - { atS: 62, request: close, outcome: refused }
      - { atS: 64, expect: { negativeClosed: false, inrushes: 1 } }
  - name: leaf-both-mains-welded
    description: The opening seems to work, and only the current shows that it did not.
    allow: [current-while-open]
    steps:
      - { atS: 2, request: close, outcome: done, inject: negative-welded, load: -20 }
      - { atS: 8, inject: positive-welded }
      - { atS: 9, request: open }
      - { atS: 15, expect: { connected: true }, inject: forced-current, value: -20 }
      - { atS: 16, faults: [current-while-open] }
  - name: leaf-weld-with-auxiliary-contacts
    description: With the module's inputs wired, the same weld is found on opening, and there is no inrush.
    override: &with-inputs
      devices:
        - { profile: nissan-leaf, variant: 40kwh, gives: [packVoltage, cells, temperatures, charge] }
        - { profile: canopen-relays, variant: with-inputs, idOffset: 5, interface: can1 }
        - { profile: ivt-s, variant: load-side, interface: can1 }
    steps:
      - { atS: 2, request: close, outcome: done, inject: positive-welded }
      - { atS: 8, expect: { connected: true }, request: open, outcome: failed, raises: positive-welded }
      - { atS: 60, request: close, outcome: refused }
  - name: leaf-interlock-on-the-module
    override: *with-inputs
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 8, expect: { connected: true }, inject: interlock-open, raises: interlock-open }

  - name: sbox-negative-stuck-open
    pack: sbox
    steps: &negative-stuck
      - { atS: 2, inject: negative-stuck-open, request: close, outcome: failed, raises: precharge-too-slow }
      - { atS: 5, expect: { anyClosed: false, linkV: 0 } }
  - { name: leaf-negative-stuck-open, steps: *negative-stuck }
  - name: sbox-precharge-stuck-open
    pack: sbox
    steps: &precharge-stuck
      - { atS: 2, inject: precharge-stuck-open, request: close, outcome: failed, raises: precharge-too-slow }
      - { atS: 5, expect: { anyClosed: false, linkV: 0 } }
  - { name: leaf-precharge-stuck-open, steps: *precharge-stuck }
  - name: sbox-positive-stuck-open
    description: The pack counts as closed until the link has drained enough to show that it is not.
    pack: sbox
    steps: &positive-stuck
      - { atS: 2, inject: positive-stuck-open, request: close, outcome: done }
      - { atS: 5, raises: link-mismatch, when: { linkV: { max: 320 } }, byS: 25 }
      - { atS: 25, expect: { anyClosed: false } }
  - { name: leaf-positive-stuck-open, steps: *positive-stuck }

  - name: sbox-supervisor-lost
    pack: sbox
    steps: &supervisor-lost
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, kill: supervisor }
      - { atS: 10.4, expect: { anyClosed: false }, untilS: 20 }
      - { atS: 12, start: supervisor }
      - { atS: 20, request: close, outcome: done }
      - { atS: 25, expect: { connected: true } }
  - { name: leaf-supervisor-lost, steps: *supervisor-lost }
  - name: sbox-pause-within-the-lease
    pack: sbox
    steps: &short-pause
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, pause: supervisor, expect: { connected: true }, untilS: 15 }
      - { atS: 10.15, resume: supervisor }
  - { name: leaf-pause-within-the-lease, steps: *short-pause }
  - name: sbox-pause-beyond-the-lease
    description: Both devices would close again by themselves if the commands went on where they stopped.
    pack: sbox
    allow: &stalled [gateway-stalled, lease-lapsed]
    steps: &long-pause
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, pause: supervisor }
      - { atS: 10.4, resume: supervisor, expect: { anyClosed: false }, untilS: 20 }
      - { atS: 20, request: close, outcome: done }
  - { name: leaf-pause-beyond-the-lease, allow: *stalled, steps: *long-pause }
  - name: leaf-module-stops-on-silence
    description: This module falls back to pre-operational, and must be started again.
    allow: *stalled
    steps:
      - { atS: 2, inject: module-stops-on-silence, request: close, outcome: done }
      - { atS: 10, expect: { connected: true }, pause: supervisor }
      - { atS: 10.4, expect: { anyClosed: false, moduleOperational: false }, resume: supervisor }
      - { atS: 20, expect: { anyClosed: false }, request: close, outcome: done }
      - { atS: 25, expect: { connected: true } }

  - name: sbox-cable-pulled
    pack: sbox
    description: No command can reach the device, so it is the lease that opens the contactors.
    allow: [controller-stale, measurements-stale, lease-lapsed]
    steps: &cable-pulled
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, inject: device-unplugged, index: 1 }
      - { atS: 10.4, expect: { anyClosed: false }, untilS: 20 }
      - { atS: 11, remove: device-unplugged }
      - { atS: 20, request: close, outcome: done }
  - { name: leaf-cable-pulled, allow: [controller-stale, lease-lapsed], steps: *cable-pulled }
  - name: sbox-commands-lost
    description: The box still talks, and never says that it has let go. The link shows it.
    pack: sbox
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, inject: frames-lost, index: 0x300 }
      - { atS: 10.4, expect: { anyClosed: false }, untilS: 15 }
      - { atS: 10.6, remove: frames-lost }
      - { atS: 12, faults: [link-mismatch] }
    allow: [link-mismatch]
  - name: leaf-heartbeat-lost
    description: The module's outputs would come back with the heartbeat, onto a link that the load has drained.
    allow: [lease-lapsed]
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, inject: frames-lost, index: 0x741 }
      - { atS: 10.4, expect: { anyClosed: false }, untilS: 15 }
      - { atS: 10.6, remove: frames-lost }
  - name: sbox-reboots
    pack: sbox
    allow: [measurements-stale, controller-stale, lease-lapsed]
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, inject: device-reboots, index: 1, value: 0.3 }
      - { atS: 10.1, expect: { anyClosed: false }, untilS: 15 }
  - name: leaf-module-reboots
    description: The module has forgotten its supervision. It is set up again, and drops on silence as before.
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - {
          atS: 10,
          expect: { connected: true },
          inject: device-reboots,
          index: 1,
          value: 0.1,
          raises: lease-lapsed,
        }
      - { atS: 10.1, expect: { anyClosed: false }, untilS: 20 }
      - { atS: 20, request: close, outcome: done }
      - { atS: 25, expect: { connected: true }, kill: supervisor }
      - { atS: 25.4, expect: { anyClosed: false } }
  - name: leaf-set-up-refused
    steps:
      - { atS: 0, inject: set-up-refused, index: 0x1016, raises: device-not-set-up }
      - {
          atS: 2,
          request: close,
          outcome: expired,
          reason: heartbeat supervision,
          expect: { anyClosed: false },
          untilS: 15,
        }
      - { atS: 15, remove: set-up-refused, request: close, outcome: done }
  - name: leaf-set-up-ignored
    description: The module confirms the write and keeps its old value, which only the reading back shows.
    steps:
      - { atS: 0, inject: set-up-ignored, index: 0x1016, raises: device-not-set-up }
      - {
          atS: 2,
          request: close,
          outcome: expired,
          reason: read back,
          expect: { anyClosed: false },
          untilS: 15,
        }

  - name: leaf-own-limit
    steps:
      - { atS: 2, request: close, outcome: done, load: -25 }
      - { atS: 20, expect: { currentA: { max: -24 } }, inject: bms-limits-power, value: 3500 }
      - { atS: 23, expect: { connected: true, currentA: { min: -10, max: -9 } }, untilS: 40 }
  - name: leaf-stops-charge
    steps:
      - { atS: 2, request: close, outcome: done, load: 20 }
      - { atS: 20, expect: { currentA: { min: 19 } }, inject: bms-stops-charge }
      - { atS: 23, expect: { connected: true, currentA: { max: 0.1 } }, untilS: 35 }
  - name: leaf-asks-to-stop
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 20, expect: { connected: true }, inject: bms-requests-stop, raises: pack-fault }
  - name: leaf-allows-nothing
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 20, inject: bms-limits-power, value: 0 }
      - { atS: 20, raises: pack-stopped, when: { dischargeLimitA: 0 }, byS: 23 }
      - { atS: 25, expect: { connected: true, currentA: { min: -0.1 } } }
  - name: leaf-silent
    allow: [controller-stale, pack-limit-stale, second-sensor-lost, pack-bms-lost]
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - {
          atS: 10,
          expect: { connected: true },
          inject: device-unplugged,
          index: 0,
          raises: measurements-stale,
        }
      - { atS: 10, raises: second-sensor-lost }
  - name: leaf-limits-lost
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - {
          atS: 10,
          expect: { connected: true },
          inject: frames-lost,
          index: 0x1dc,
          raises: [pack-bms-lost, pack-limit-stale],
        }
  - name: leaf-polled-cell-overvoltage
    description: The cell is seen only at the next poll.
    allow: [cell-full, cell-spread]
    steps:
      - { atS: 2, request: close, outcome: done }
      - {
          atS: 11,
          expect: { connected: true },
          inject: cell-voltage,
          index: 70,
          value: 4.3,
          raises: cell-overvoltage,
        }
  - name: leaf-open-wire-hides-no-other-cell
    allow: [cell-full, cell-spread, cells-stale]
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 6, inject: cell-wire-open, index: 4 }
      - { atS: 6, inject: cell-voltage, index: 70, value: 4.3, raises: cell-overvoltage }
  - name: leaf-polls-unanswered
    allow: [temperatures-stale]
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 11, expect: { connected: true }, inject: bms-ignores-polls, raises: cells-stale }
  - name: leaf-currents-disagree
    steps:
      - { atS: 2, request: close, outcome: done, load: -25 }
      - {
          atS: 20,
          expect: { connected: true },
          inject: current-sensor-gain,
          value: 0.5,
          raises: sensors-disagree,
        }
  - name: leaf-shunt-flags-an-error
    steps:
      - { atS: 2, request: close, outcome: done, load: -20 }
      - { atS: 10, expect: { connected: true }, inject: shunt-system-error, raises: measurements-stale }
  - name: leaf-shunt-reversed
    steps:
      - { atS: 2, inject: current-sensor-reversed, request: close, outcome: failed, raises: current-reversed }
      - { atS: 2, expect: { positiveClosed: false }, untilS: 8 }

  - name: sbox-leak
    pack: sbox
    allow: [insulation-low]
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 10, expect: { connected: true }, inject: insulation-leak, index: 0, value: 10000 }
      - { atS: 10, raises: insulation-fault, when: { monitorOhm: { max: 10000 } }, byS: 15 }
  - name: sbox-leak-after-the-monitor-reboots
    description: A monitor that has rebooted has opened its coupling relays, and would read perfect for ever.
    pack: sbox
    allow: [insulation-low]
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 10, inject: device-reboots, index: 2 }
      - {
          atS: 20,
          expect: { connected: true, monitorCoupled: true },
          inject: insulation-leak,
          index: 1,
          value: 10000,
        }
      - { atS: 20, raises: insulation-fault, when: { monitorOhm: { max: 10000 } }, byS: 25 }
  - name: sbox-monitor-fails
    pack: sbox
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 10, inject: insulation-monitor-fails, raises: [pack-warning, insulation-unknown] }
