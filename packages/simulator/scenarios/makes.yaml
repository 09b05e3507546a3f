# Each make of inverter, with its reported habits, through a sunny day that ends in a full charge, and through a frost.
version: 1
pack: ess
override:
  simulation: { load: idle, socPercent: 98.5 }
  timing: { fastS: 0.05, cellsS: 0.25, commandS: 0.1, leaseS: 0.5 }
  balancing: { hardware: none }
  inverter: { stages: { absorptionS: 60 } }
prelude:
  - { atS: 3, request: close, outcome: done }
scenarios:
  - name: sunny-day-victron
    description: The sun offers more than the rating, a cloud passes, the pack fills and floats, and the evening uses it.
    override: { inverter: &victron { dialect: sma-victron, make: victron } }
    steps: &sunny
      - { atS: 3, load: 150, expect: { currentA: { max: 110 } }, untilS: 100 }
      - { atS: 20, expect: { currentA: { min: 30 } }, byS: 60 }
      - { atS: 100, load: -30 }
      - { atS: 130, expect: { currentA: { max: -29 } }, load: 150 }
      - { atS: 140, expect: { cellMaxV: { min: 3.5 } }, byS: 1000 }
      - { atS: 140, expect: { chargeLimitV: { max: 54.4 }, socPercent: { min: 98.5 } }, byS: 1000 }
      - { atS: 1000, expect: { connected: true, currentA: { max: 0.5 }, highestCellEverV: { max: 3.59 } } }
      - { atS: 1000, load: -100 }
      - { atS: 1020, expect: { currentA: { max: -99 } } }
  - { name: sunny-day-sma, override: { inverter: &sma { dialect: sma-victron, make: sma } }, steps: *sunny }
  - { name: sunny-day-deye, override: { inverter: &deye { make: deye } }, steps: *sunny }
  - { name: sunny-day-sofar, override: { inverter: &sofar { make: sofar, heartbeat: false } }, steps: *sunny }

  - name: frost-victron
    description: A cell is too cold to charge while the sun shines. The charge stops, and the house is still supplied.
    allow: &cold [too-cold-to-charge]
    override: { inverter: *victron, simulation: &chilly { socPercent: 50, ambientC: 10 } }
    steps: &frost
      - { atS: 3, load: 150 }
      - { atS: 60, expect: { currentA: { min: 10, max: 100 } }, inject: cell-temperature, value: -2 }
      - { atS: 80, expect: { connected: true, currentA: { min: -1.5, max: 1.5 } }, untilS: 200 }
      - { atS: 200, load: -20 }
      - { atS: 230, expect: { currentA: { max: -19 } }, load: 150 }
      - { atS: 250, expect: { connected: true, currentA: { min: -1.5, max: 1.5 } }, untilS: 300 }
  - { name: frost-sma, allow: *cold, override: { inverter: *sma, simulation: *chilly }, steps: *frost }
  - { name: frost-deye, allow: *cold, override: { inverter: *deye, simulation: *chilly }, steps: *frost }
  - { name: frost-sofar, allow: *cold, override: { inverter: *sofar, simulation: *chilly }, steps: *frost }
  - name: frost-victron-reads-low
    description: Its voltmeter is 0.2 V off, which alone would drive tens of amperes into the cold pack.
    allow: *cold
    override: { inverter: *victron, simulation: { socPercent: 50, ambientC: 5 } }
    steps:
      - { atS: 3, load: 150, inject: inverter-reads-low, value: 0.2 }
      - { atS: 60, inject: cell-temperature, value: -2 }
      - { atS: 80, expect: { connected: true, currentA: { max: 1.5 } }, untilS: 300 }
