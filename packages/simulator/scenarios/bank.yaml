# Every scenario on a bank also fails on a join above the allowed surge, and when two strings join at once.
version: 1
pack: bank
override: { simulation: { load: idle } }
scenarios:
  - name: bank-joins-and-opens
    description: Three unequal strings join one after another, and current circulates between them at rest.
    steps:
      - { atS: 2, request: close, outcome: done, reason: all 3, expect: { stringsConnected: 3 }, byS: 8 }
      - { atS: 10, expect: { circulatingA: { min: 5 }, currentA: { min: -0.1, max: 0.1 } }, load: -100 }
      - { atS: 16, expect: { currentA: { max: -99 }, inverterSocPercent: { min: 30, max: 90 } } }
      - { atS: 16, request: open, outcome: done, expect: { anyClosed: false }, byS: 17.5 }
      - { atS: 18, expect: { string-a.brokenA: { max: 25 }, string-b.brokenA: { max: 25 } }, faults: [] }
  - name: bank-late-joiner
    description: A string 20 points ahead waits and says why. It joins when charging has brought the link to it.
    override: { cells: { capacityAh: 4, resistanceOhm: 0.0005 }, soc: { enabled: false } }
    strings:
      string-a: { simulation: { socPercent: 10 } }
      string-b: { simulation: { socPercent: 10 } }
      string-c: { simulation: { socPercent: 30 } }
    steps:
      - { atS: 2, request: close, outcome: done, reason: "string-c waits: the link is at" }
      - { atS: 5, string: string-c, expect: { anyClosed: false }, untilS: 20 }
      - { atS: 12, expect: { stringsConnected: 2 }, load: 60 }
      - { atS: 20, expect: { stringsConnected: 3 }, byS: 120 }
  - name: bank-late-joiner-on-discharge
    description: The same for a string that is 20 points behind, on the steep end of the curve.
    override: { cells: { capacityAh: 4, resistanceOhm: 0.0005 }, soc: { enabled: false } }
    strings:
      string-a: { simulation: { socPercent: 35 } }
      string-b: { simulation: { socPercent: 15 } }
      string-c: { simulation: { socPercent: 35 } }
    steps:
      - { atS: 2, request: close, outcome: done, reason: string-b waits }
      - { atS: 10, expect: { stringsConnected: 2 }, load: -70 }
      - { atS: 10, expect: { stringsConnected: 3 }, byS: 120 }
  - name: bank-limit-follows-the-shares
    description: The fullest string reaches its own limit first, and binds. The sum of the limits is 280 A.
    steps:
      - { atS: 2, request: close, outcome: done, load: -1000 }
      - atS: 20
        untilS: 30
        expect:
          currentA: { max: -215 }
          string-a.currentA: { min: -101 }
          string-b.currentA: { min: -101 }
          string-c.currentA: { min: -81 }
  - name: bank-trip-at-full-load
    description: One string opens at once under full load. The others carry its part until the inverter follows.
    steps:
      - { atS: 2, request: close, outcome: done, load: -1000 }
      - { atS: 20, expect: { currentA: { max: -215 } } }
      - { atS: 20, string: string-a, inject: interlock-open, raises: interlock-open }
      - { atS: 20.1, expect: { string-b.currentA: { max: -115 } }, byS: 21 }
      - {
          atS: 23,
          expect: { stringsConnected: 2, currentA: { max: -140 }, string-b.currentA: { min: -102 } },
          untilS: 32,
        }
  - name: bank-trip-behind-a-slow-inverter
    description: A Victron takes seconds to follow, and the survivors wait for it.
    bank: { inverter: { dialect: sma-victron, make: victron, limitByVoltage: false } }
    steps:
      - { atS: 2, request: close, outcome: done, load: -1000 }
      - { atS: 24.1, expect: { currentA: { max: -215 } } }
      - { atS: 24.1, string: string-b, kill: supervisor }
      - { atS: 25, expect: { string-a.currentA: { max: -115 } }, untilS: 26.5 }
      - {
          atS: 31,
          expect: { stringsConnected: 2, currentA: { max: -130 }, string-a.currentA: { min: -102 } },
          untilS: 40,
        }
  - name: bank-planned-drop
    description: The limit falls while the string waits to open, so the others are never overloaded.
    override: { contactors: { openWaitS: 2 } }
    steps:
      - { atS: 2, request: close, outcome: done, load: -1000 }
      - { atS: 20, expect: { string-b.currentA: { min: -103 }, currentA: { max: -130 } }, untilS: 26 }
      - { atS: 20, string: string-a, request: open, outcome: done }
      - { atS: 26, expect: { stringsConnected: 2 } }
  - name: bank-first-string-returns
    description: The string that precharged the link drops out, and is judged like any other when it returns.
    override:
      {
        cells: { capacityAh: 4, resistanceOhm: 0.0005 },
        soc: { enabled: false },
        simulation: { socPercent: 35 },
      }
    steps:
      - { atS: 2, string: string-a, request: close, outcome: done }
      - { atS: 5, request: close, outcome: done, reason: all 3 }
      - { atS: 10, string: string-a, request: open, outcome: done }
      - { atS: 12, load: -100 }
      - { atS: 42, load: 0 }
      - {
          atS: 50,
          string: string-a,
          request: close,
          outcome: expired,
          reason: the link is at,
          expect: { anyClosed: false },
          untilS: 60,
        }
      - { atS: 56, request: close, outcome: done, reason: string-a waits }
      - { atS: 60, load: 60, expect: { stringsConnected: 3 }, byS: 160 }
  - name: bank-strings-asked-at-once
    description: With no bank service, an operator closes every string in the same instant. They take turns.
    allow: [bank-lost]
    steps:
      - { atS: 1, kill: bank }
      - { atS: 4, string: string-c, request: close, outcome: done }
      - { atS: 4, string: string-b, request: close, outcome: done }
      - { atS: 4, string: string-a, request: close, outcome: done }
      - { atS: 9, expect: { stringsConnected: 3, mostJoining: 1 } }
  - name: bank-link-sensor-lies
    description: A far string's link sensor reads like its own voltage. The connected strings' readings keep it out.
    strings: { string-c: { simulation: { socPercent: 12 } } }
    steps:
      - { atS: 0, string: string-c, inject: link-sensor-stuck }
      - { atS: 2, request: close, outcome: done, reason: string-c waits }
      - {
          atS: 6,
          string: string-c,
          request: close,
          outcome: expired,
          expect: { anyClosed: false },
          untilS: 12,
        }
  - name: bank-beside-a-charger
    description: A charger holds the link 4.5 % above the strings, so even the first stays out.
    steps:
      - { atS: 0, inject: link-source, value: 55.2, expect: { connected: false }, untilS: 25 }
      - { atS: 2, request: close, outcome: failed, reason: "waits: the link is at 55.2" }
      - { atS: 25, inject: link-source, value: 52.9 }
      - { atS: 26, request: close, outcome: done }
  - name: bank-service-lost
    description: The load stops for want of limits, and the strings stay closed until the service is back.
    allow: [bank-lost]
    steps:
      - { atS: 2, request: close, outcome: done, load: -150 }
      - { atS: 12, expect: { currentA: { max: -149 } }, kill: bank }
      - { atS: 12, string: string-b, raises: bank-lost }
      - { atS: 12, expect: { stringsConnected: 3 }, untilS: 30 }
      - { atS: 15, expect: { currentA: { min: -1 } }, untilS: 20 }
      - { atS: 20, start: bank, expect: { currentA: { max: -149 } }, byS: 28 }
      - { atS: 29, faults: [] }
  - name: bank-stop-without-the-service
    description: A stop on one string opens them all, although the bank service is dead.
    allow: [bank-lost, bank-stopped]
    steps:
      - { atS: 2, request: close, outcome: done, load: -150 }
      - { atS: 12, kill: bank }
      - { atS: 12, string: string-b, request: stop, outcome: done, raises: emergency-stop }
      - { atS: 12, string: string-c, raises: bank-stopped }
      - { atS: 12.1, expect: { anyClosed: false }, start: bank }
      - { atS: 15, request: close, outcome: failed, reason: emergency-stop }
      - { atS: 16, request: clear-faults, outcome: done }
      - { atS: 18, request: close, outcome: done, reason: all 3 }
  - name: bank-weld
    description: A string that cannot leave the link opens all the others.
    allow: [bank-hazard]
    steps:
      - { atS: 2, request: close, outcome: done, load: -60 }
      - { atS: 10, string: string-b, inject: positive-welded, request: open, outcome: failed }
      - { atS: 11, string: string-b, raises: positive-welded }
      - { atS: 11, expect: { stringsConnected: 0 }, byS: 13.5 }
      - { atS: 15, request: close, outcome: failed, reason: positive-welded }
      - { atS: 15, expect: { stringsConnected: 0 }, untilS: 18 }
  - name: bank-short-circuit
    description: One string's failed sensor shows a lasting short, and the others open with it.
    allow: [bank-hazard, discharge-overcurrent, current-while-open]
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 10, string: string-a, inject: current-sensor-offset, value: -300, raises: short-circuit }
      - { atS: 10, string: string-c, raises: bank-hazard }
      - { atS: 12, expect: { anyClosed: false } }
  - name: bank-runaway
    allow: [bank-hazard, hot-spot, thermal-runaway]
    steps:
      - { atS: 2, request: close, outcome: done, load: -100 }
      - { atS: 10, string: string-c, inject: cell-runaway, index: 4, value: 0.4 }
      - { atS: 10, expect: { anyClosed: false }, byS: 40 }
      - { atS: 40, string: string-a, faults: [bank-hazard] }
  - name: bank-fuse-blown
    description: A string is closed and carries nothing. The limit falls to what the others can give.
    steps:
      - { atS: 2, request: close, outcome: done, load: -1000 }
      - { atS: 15, string: string-c, inject: fuse-blown, raises: string-underloaded }
      - {
          atS: 19,
          expect:
            { string-a.currentA: { min: -102 }, string-b.currentA: { min: -102 }, currentA: { max: -170 } },
          untilS: 47,
        }
  - name: bank-circulation-is-no-load
    description: No discharge is allowed and the load obeys, while the fullest string goes on feeding the others.
    steps:
      - { atS: 2, request: close, outcome: done, load: -100 }
      - {
          atS: 8,
          string: string-b,
          request: restrict,
          restriction: { dischargeCurrentA: 0, durationS: 60 },
          outcome: done,
        }
      - {
          atS: 11,
          expect: { currentA: { min: -1 }, string-b.currentA: { max: -4 }, stringsConnected: 3 },
          untilS: 22,
        }
  - name: bank-load-ignores-limits
    description: A load that does ignore the limits still trips the strings.
    allow: [discharge-overcurrent, discharge-limit-ignored, short-circuit, bank-hazard]
    steps:
      - { atS: 2, request: close, outcome: done }
      - { atS: 10, inject: load-ignores-limits, load: -340, expect: { anyClosed: false }, byS: 14 }
  - name: bank-restricted
    description: A restriction on the bank caps the sum, and survives a restart of the bank service.
    steps:
      - { atS: 2, request: close, outcome: done, load: -1000 }
      - { atS: 10, request: restrict, restriction: { dischargeCurrentA: 70, durationS: 600 }, outcome: done }
      - { atS: 12, start: bank }
      - { atS: 18, expect: { currentA: { min: -70.5, max: -69 } }, request: lift-restriction, outcome: done }
      - { atS: 18, expect: { currentA: { max: -200 } }, byS: 28 }
  - name: bank-insulation
    description: One string tests the link, and another takes over when it leaves. A leak then opens them all.
    allow: [bank-hazard, insulation-low]
    bank: { inverter: null }
    override:
      cells: { chemistry: nca, inSeries: 96, perModule: 12, resistanceOhm: 0.002 }
      contactors: { prechargeOhm: 100, linkCapacitanceF: 0.002, joinSurgeA: 100 }
      soc: { enabled: false }
      simulation: { socPercent: 60, seed: 1 }
      hv:
        frontEnd: isolation-resistors
        insulation: { enabled: true }
        calibration:
          positive:
            [{ temperatureC: 25, low: { voltageV: 40, counts: 774 }, high: { voltageV: 400, counts: 3131 } }]
          negative:
            [{ temperatureC: 25, low: { voltageV: 40, counts: 772 }, high: { voltageV: 400, counts: 3112 } }]
          link:
            [{ temperatureC: 25, low: { voltageV: 40, counts: 325 }, high: { voltageV: 400, counts: 3231 } }]
    steps:
      - { atS: 2, request: close, outcome: done, reason: all 3 }
      - { atS: 2, expect: { insulationTesters: { max: 1 } }, untilS: 56 }
      - { atS: 42, expect: { insulationTesters: 1 } }
      - { atS: 42, string: string-a, request: open, outcome: done }
      - { atS: 56, string: string-b, inject: insulation-leak, index: 1, value: 10, raises: insulation-fault }
      - { atS: 56, expect: { anyClosed: false }, byS: 68 }
  - name: lone-pack-beside-a-charger
    description: A pack that stands alone follows the same rule. The charger is 4.5 % below it, and then comes to it.
    pack: ev
    steps:
      - { atS: 0, inject: link-source, value: 346.5, expect: { connected: false }, untilS: 12 }
      - { atS: 2, request: close, outcome: expired, reason: the link is at }
      - { atS: 10, request: close, outcome: done }
      - { atS: 12, inject: link-source, value: 360 }
  - name: bank-first-string-with-stuck-link-sensor
    description: A charger holds the link 2 V lower, and the string reads its own voltage there.
    steps:
      - { atS: 0, inject: link-source, value: 51 }
      - { atS: 0, string: string-a, inject: link-sensor-stuck }
      - { atS: 2, string: string-a, request: close, outcome: expired, reason: and another 51.0 }
      - { atS: 2, expect: { anyClosed: false }, untilS: 8 }
