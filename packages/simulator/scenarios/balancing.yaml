# Balancing takes hours, so the pack is slowed down and its cells are small.
version: 1
pack: ev
override:
  cells: { inSeries: 24, perModule: 6, capacityAh: 10 }
  limits: { chargeCurrentA: 15, dischargeCurrentA: 30 }
  contactors: { linkCapacitanceF: 0.03 }
  timing: { fastS: 0.5, cellsS: 1, temperaturesS: 2, commandS: 0.5, leaseS: 2 }
  simulation: { load: idle }
  soc: { enabled: false }
  balancing: { restS: 100, runS: 600 }
scenarios:
  - name: level-pack-left-alone
    steps:
      - { atS: 0, untilS: 600, expect: { balancerRelay: false, balancerAwake: false, balancingS: 0 } }
  - name: flyback-levels-and-stops
    override:
      timing: &slower { fastS: 2, cellsS: 5, temperaturesS: 10, commandS: 2, leaseS: 8, bootS: 60 }
      contactors: &link { linkCapacitanceF: 0.1 }
      balancing: { currentA: 10 }
    steps:
      - { atS: 0, inject: charge-spread, value: 4 }
      - { atS: 150, expect: { balancing: true, restedSpreadV: { min: 0.03 } } }
      - {
          atS: 5000,
          untilS: 5500,
          expect:
            {
              balancerRelay: false,
              balancerAwake: false,
              restedSpreadV: { max: 0.008 },
              balancingPeakA: { max: 10 },
            },
        }
  - name: shunt-levels-and-stops
    override: { balancing: { hardware: shunt, shuntOhm: 3 } }
    steps:
      - { atS: 0, inject: charge-spread, value: 4 }
      - { atS: 150, expect: { balancing: true, restedSpreadV: { min: 0.03 } } }
      - {
          atS: 2000,
          untilS: 2300,
          expect: { balancerRelay: false, restedSpreadV: { max: 0.008 }, balancingPeakA: { max: 1 } },
        }
  - name: lfp-at-mid-charge-left-alone
    description: The spread is above the one at which balancing starts, but lies on the flat of the curve.
    override: { cells: { chemistry: lfp }, simulation: { socPercent: 55 } }
    steps:
      - { atS: 0, inject: charge-spread, value: 40 }
      - {
          atS: 2,
          untilS: 600,
          expect: { balancingS: 0, restedSpreadV: { min: 0.025 }, chargeSpreadPercent: { max: 40.1 } },
        }
  - name: lfp-levelled-when-nearly-full
    override:
      {
        cells: { chemistry: lfp },
        simulation: { socPercent: 98 },
        balancing: { hardware: shunt, shuntOhm: 3 },
      }
    steps:
      - { atS: 0, inject: charge-spread, value: 3 }
      - { atS: 2, expect: { restedSpreadV: { min: 0.1 } } }
      - {
          atS: 1500,
          expect: { balancing: false, restedSpreadV: { max: 0.012 }, chargeSpreadPercent: { max: 1 } },
        }
  - name: sag-under-load-not-chased
    override: { simulation: { resistanceSpreadPercent: 100 } }
    steps:
      - { atS: 5, request: close, outcome: done }
      - { atS: 40, load: -10 }
      - { atS: 100, untilS: 400, expect: { cellSpreadV: { min: 0.05 } } }
      - { atS: 400, load: 0 }
      - { atS: 700, expect: { balancingS: 0 } }
  - name: balancing-yields-to-a-load
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 5, request: close, outcome: done }
      - { atS: 150, expect: { balancing: true }, load: -10 }
      - { atS: 156, untilS: 290, expect: { balancing: false } }
      - { atS: 200, load: 0 }
      - { atS: 290, byS: 320, expect: { balancing: true } }
  - name: balancing-stops-on-a-fault
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 110, expect: { balancing: true }, inject: interlock-open, raises: interlock-open }
      - { atS: 113, untilS: 300, expect: { balancing: false, balancerRelay: false } }
  - name: balancing-stops-on-stale-data
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 110, expect: { balancing: true }, inject: cell-wire-open, index: 7, raises: cells-stale }
      - { atS: 117, untilS: 300, expect: { balancing: false, balancerRelay: false } }
  - name: balancing-stops-when-its-service-dies
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 110, expect: { balancing: true }, kill: balancing, raises: service-lost }
      - { atS: 113, untilS: 200, expect: { balancing: false, balancerAwake: false } }
      - { atS: 117, untilS: 200, expect: { balancerRelay: false } }
      - { atS: 200, start: balancing, byS: 320, expect: { balancing: true } }
  - name: balancing-stops-when-the-supervisor-dies
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 110, expect: { balancing: true }, kill: supervisor }
      - { atS: 113, untilS: 200, expect: { balancing: false, balancerRelay: false } }
  - name: balancer-stuck-on
    steps:
      - { atS: 10, inject: balancer-stuck-on, index: 2, raises: balancer-stuck-on }
  - name: balancer-does-not-wake
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 1, inject: balancer-dead, when: { balancerRelay: true }, byS: 120, raises: balancer-no-effect }
      - { atS: 130, untilS: 300, expect: { balancerRelay: false } }
  - name: balancer-channel-dead
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 110, inject: balancer-dead, index: 4, raises: balancer-no-effect }
  - name: balancer-moves-nothing
    allow: [balancer-no-effect]
    override: { timing: *slower, contactors: *link, balancing: { currentA: 10 } }
    steps:
      - { atS: 0, inject: charge-spread, value: 10 }
      - { atS: 1, inject: balancer-no-transfer }
      - { atS: 150, expect: { balancing: true } }
      - { atS: 1600, faults: [balancer-no-effect], expect: { balancerRelay: false } }
  - name: cell-keeps-needing-charge
    override: { timing: *slower, contactors: *link, balancing: { currentA: 20, stopSpreadV: 0.012 } }
    steps:
      - { atS: 0, inject: cell-leak, index: 9, value: 20 }
      - { atS: 50, remove: cell-leak }
      - { atS: 150, expect: { balancing: true } }
      - { atS: 3000, expect: { restedSpreadV: { max: 0.012 } }, inject: cell-leak, index: 9, value: 20 }
      - { atS: 3040, remove: cell-leak }
      - { atS: 6000, faults: [] }
      - { atS: 6001, inject: cell-leak, index: 9, value: 20, raises: cell-keeps-needing-charge }
      - { atS: 6040, remove: cell-leak }
