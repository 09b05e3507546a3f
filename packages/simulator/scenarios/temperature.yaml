# Each pack starts at its temperature, or steps only a few degrees, as real ones do.
version: 1
pack: ev
override:
  simulation: { load: idle, temperatureSpreadC: 0 }
  thermal: { heater: false, cooler: false }
  balancing: { hardware: none }
  soc: { enabled: false }
prelude:
  - { atS: 1, request: close, outcome: done }
scenarios:
  - name: too-hot-to-charge
    override: { simulation: { ambientC: 44 } }
    steps:
      - {
          atS: 4,
          expect: { chargeLimitA: { min: 10, max: 50 } },
          inject: cell-temperature,
          value: 46,
          raises: too-hot-to-charge,
        }
      - { atS: 9, expect: { connected: true, dischargeLimitA: { min: 290 } } }
  - name: charge-overtemperature
    override: { simulation: { ambientC: 51 }, limits: { obeyS: 10 } }
    allow: [too-hot-to-charge]
    steps:
      - {
          atS: 4,
          expect: { connected: true },
          inject: forced-current,
          value: 10,
          raises: charge-overtemperature,
        }
  - name: too-cold-to-charge
    override: { simulation: { ambientC: 1 } }
    steps:
      - {
          atS: 4,
          expect: { chargeLimitA: { min: 5, max: 25 } },
          inject: cell-temperature,
          value: -1,
          raises: too-cold-to-charge,
        }
      - { atS: 9, expect: { connected: true, dischargeLimitA: { min: 290 } } }
  - name: charge-undertemperature
    override: { simulation: { ambientC: -6 }, limits: { obeyS: 10 } }
    allow: [too-cold-to-charge]
    steps:
      - {
          atS: 4,
          expect: { connected: true },
          inject: forced-current,
          value: 10,
          raises: charge-undertemperature,
        }
  - name: too-hot-to-discharge
    override: { simulation: { ambientC: 54 } }
    allow: [too-hot-to-charge]
    steps:
      - {
          atS: 4,
          expect: { dischargeLimitA: { min: 20 } },
          inject: cell-temperature,
          value: 56,
          raises: too-hot-to-discharge,
        }
      - { atS: 9, expect: { connected: true } }
  - name: overtemperature
    override: { simulation: { ambientC: 59 } }
    allow: [too-hot-to-charge, too-hot-to-discharge]
    steps:
      - {
          atS: 4,
          expect: { connected: true },
          inject: cell-temperature,
          index: 40,
          value: 61,
          raises: overtemperature,
        }
  - name: too-cold-to-discharge
    override: { simulation: { ambientC: -19 } }
    allow: [too-cold-to-charge]
    steps:
      - {
          atS: 4,
          expect: { dischargeLimitA: { min: 5 } },
          inject: cell-temperature,
          value: -21,
          raises: too-cold-to-discharge,
        }
      - { atS: 9, expect: { connected: true } }
  - name: discharge-undertemperature
    override: { simulation: { ambientC: -26 }, limits: { obeyS: 10 } }
    allow: [too-cold-to-charge, too-cold-to-discharge]
    steps:
      - {
          atS: 4,
          expect: { connected: true },
          inject: forced-current,
          value: -10,
          raises: discharge-undertemperature,
        }
  - name: hotter-than-the-thermistor-can-say
    description: A sensor that leaves its curve from the heat is not dropped as shorted, even by a restart.
    allow: [too-hot-to-charge, too-hot-to-discharge, hot-spot, thermal-runaway, thermistor-shorted]
    steps:
      - { atS: 15, inject: cell-temperature, index: 5, value: 100, raises: overtemperature }
      - { atS: 16, inject: cell-temperature, index: 5, value: 250 }
      - { atS: 25, start: thermal }
      - { atS: 45, request: clear-faults, outcome: refused, reason: overtemperature }
