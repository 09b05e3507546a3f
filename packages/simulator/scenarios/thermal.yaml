version: 1
pack: ev
override: { simulation: { load: idle }, balancing: { hardware: none }, soc: { enabled: false } }
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: thermal-runaway
    description: One cell of 96 heats itself. It is flagged, and cooled, long before any absolute limit.
    override: { simulation: { temperatureSpreadC: 0 } }
    allow: [hot-spot]
    steps:
      - { atS: 4, inject: cell-runaway, index: 41, value: 0.1 }
      - { atS: 4, raises: thermal-runaway, when: { maxC: { min: 27.5 } }, byS: 60 }
      - { atS: 55, faults: [thermal-runaway], expect: { maxC: { max: 30 }, cooler: true, chargeLimitA: 0 } }
  - name: hot-spot
    description: A cell that is warm from the start is no runaway.
    steps:
      - { atS: 0, inject: cell-temperature, index: 12, value: 34, raises: hot-spot }
      - { atS: 15, faults: [hot-spot] }
  - name: thermistor-open
    description: One sensor of 96 is a warning, and not a cold cell.
    steps:
      - { atS: 4, inject: ntc-open, index: 17, raises: thermistor-open }
      - { atS: 10, expect: { connected: true, heater: false, chargeLimitA: { min: 100 } }, remove: ntc-open }
      - { atS: 13, faults: [] }
  - name: thermistor-shorted
    steps:
      - { atS: 4, inject: ntc-shorted, index: 7, raises: thermistor-shorted }
      - { atS: 10, expect: { connected: true, cooler: false } }
  - name: thermistor-frozen
    override: { simulation: { temperatureSpreadC: 0 } }
    steps:
      - { atS: 3, inject: ntc-frozen, index: 50 }
      - { atS: 10, faults: [], inject: cell-temperature, value: 25, raises: thermistor-frozen }
  - name: address-line-stuck-low
    description: The ground channel shows it even when every cell is equally warm. A blind module opens the pack.
    override: { simulation: { temperatureSpreadC: 0 } }
    allow: [temperatures-stale]
    steps:
      - { atS: 4, inject: ntc-address-stuck-low, index: 2, value: 1, raises: multiplexer-faulty }
      - { atS: 4, expect: { connected: false }, byS: 10 }
  - name: address-line-stuck-high
    allow: [temperatures-stale]
    steps:
      - { atS: 4, inject: ntc-address-stuck-high, index: 7, value: 3, raises: multiplexer-faulty }
  - name: address-line-stuck-without-ground
    description: Without a ground channel, it takes cells that differ.
    pack: ess
    override: { thermal: { sensors: ntc }, simulation: { temperatureSpreadC: 6 } }
    allow: [temperatures-stale]
    steps:
      - { atS: 4, faults: [], inject: ntc-address-stuck-low, index: 0, value: 0, raises: multiplexer-faulty }
  - name: scan-missing
    allow: [temperatures-stale]
    steps:
      - { atS: 4, inject: ntc-scan-missing, index: 7, raises: scan-missing }
      - { atS: 4, expect: { connected: false }, byS: 10 }
  - name: equal-temperatures
    description: A resting pack at one temperature is no fault, and the multiplexers are mostly off.
    pack: ess
    override: { thermal: { sensors: ntc }, simulation: { temperatureSpreadC: 0 } }
    steps:
      - { atS: 30, faults: [], expect: { ntcEnabledShare: { min: 0.008, max: 0.01 } } }
  - name: heating
    override:
      simulation: { ambientC: 13, temperatureSpreadC: 0 }
      timing: &slow { fastS: 0.1, cellsS: 1, temperaturesS: 2, commandS: 0.2, leaseS: 1 }
      contactors: &large { linkCapacitanceF: 0.01 }
    steps:
      - { atS: 10, expect: { heater: true, cooler: false }, untilS: 300 }
      - { atS: 300, expect: { heater: false, minC: { min: 17.5, max: 19 } }, byS: 420 }
      - { atS: 420, expect: { heater: false, minC: { min: 15 } }, untilS: 480 }
  - name: cooling
    override: { simulation: { ambientC: 36, temperatureSpreadC: 0 }, timing: *slow, contactors: *large }
    steps:
      - { atS: 10, expect: { cooler: true, heater: false }, untilS: 110 }
      - { atS: 110, expect: { cooler: false, maxC: { min: 31, max: 32.5 } }, byS: 200 }
      - { atS: 200, expect: { cooler: false, maxC: { max: 35 } }, untilS: 260 }
