# The two high-voltage protocols, against simulated inverters with each make's reported habits.
version: 1
pack: ev
override:
  cells: { capacityAh: 20 }
  limits: { chargeCurrentA: 20, dischargeCurrentA: 30, rampS: 10 }
  simulation: { load: idle, socPercent: 93 }
  timing: { fastS: 0.04, cellsS: 0.25, commandS: 0.1, leaseS: 0.5 }
  hv: null
  thermal: null
  balancing: { hardware: none }
  inverter: { dialect: byd-hvs, stages: { absorptionS: 60 } }
prelude:
  - { atS: 3, request: close, outcome: done }
scenarios:
  - name: sunny-day-byd-deye
    override: { inverter: &deye { make: deye } }
    steps: &sunny
      - { atS: 3, load: 30, expect: { currentA: { max: 20.1 } }, untilS: 40 }
      - { atS: 40, expect: { currentA: { min: 5 }, inverterSocPercent: { min: 80, max: 100 } }, load: -10 }
      - { atS: 60, expect: { currentA: { max: -9.9 } }, load: 30 }
      - { atS: 70, expect: { chargeLimitV: { max: 393.7 }, socPercent: { min: 92 } }, byS: 500 }
      - { atS: 500, expect: { connected: true, currentA: { max: 0.2 }, highestCellEverV: { max: 4.19 } } }
  - { name: sunny-day-byd-solis, override: { inverter: &solis { make: solis } }, steps: *sunny }
  - name: sunny-day-pylontech-hv
    override: { inverter: &sofar { dialect: pylontech-hv, make: sofar } }
    steps: *sunny

  - name: frost-byd-deye
    description: First too cold to charge, and then too cold to discharge.
    allow: &cold [too-cold-to-charge, too-cold-to-discharge]
    override: { inverter: *deye, simulation: &chilly { socPercent: 50, ambientC: 5 } }
    steps: &frost
      - { atS: 3, load: 30 }
      - { atS: 30, expect: { currentA: { min: 5, max: 11 } }, inject: cell-temperature, value: -2 }
      - { atS: 45, expect: { connected: true, currentA: { min: -0.3, max: 0.3 } }, untilS: 80 }
      - { atS: 80, load: -10 }
      - { atS: 95, expect: { currentA: { max: -9.9 } }, inject: cell-temperature, value: -22 }
      - { atS: 110, expect: { connected: true, currentA: { min: -0.3, max: 0.3 } }, untilS: 140 }
  - {
      name: frost-byd-solis,
      allow: *cold,
      override: { inverter: *solis, simulation: *chilly },
      steps: *frost,
    }
  - {
      name: frost-pylontech-hv,
      allow: *cold,
      override: { inverter: *sofar, simulation: *chilly },
      steps: *frost,
    }
  - name: pylontech-hv-older
    description: An inverter from before version 1.18, which expects no address and a positive discharge limit.
    override: { inverter: { dialect: pylontech-hv, address: 0, dischargeLimitSign: positive } }
    steps:
      - { atS: 3, load: -10 }
      - { atS: 20, expect: { currentA: { max: -9.9 } } }
