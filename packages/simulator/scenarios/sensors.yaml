# Sensors that lie while their boards still send good frames, and channels that are lost or misdescribed.
version: 1
pack: ess
override: { simulation: { load: idle } }
scenarios:
  - name: current-stuck-at-zero
    description: The cells sag under 600 A that the sensor does not show.
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 4, inject: current-sensor-zero }
      - {
          atS: 5,
          expect: { connected: true },
          inject: forced-current,
          value: -600,
          raises: current-implausible,
        }
  - name: current-stuck-under-load
    pack: ev
    steps:
      - { atS: 1, request: close, outcome: done, load: -50 }
      - { atS: 10, inject: current-sensor-frozen }
      - { atS: 11, expect: { connected: true }, load: -250, raises: current-implausible }
  - name: current-stuck-just-after-closing
    description: The spike of the closing does not excuse a charge of 150 A.
    steps:
      - { atS: 0.5, request: close, outcome: done }
      - { atS: 3, inject: current-sensor-zero }
      - {
          atS: 3,
          expect: { connected: true },
          inject: forced-current,
          value: 150,
          raises: current-implausible,
        }
  - name: current-falls-to-zero-as-a-load-begins
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 15, load: 60 }
      - { atS: 40, inject: current-sensor-zero }
      - {
          atS: 40,
          expect: { connected: true },
          inject: forced-current,
          value: -600,
          raises: current-implausible,
        }
  - name: undervoltage-with-no-current-shown
    allow: [cell-empty]
    steps:
      - { atS: 1, request: close, outcome: done, load: -20 }
      - { atS: 6, inject: current-sensor-zero }
      - {
          atS: 7,
          expect: { connected: true },
          inject: cell-voltage,
          index: 4,
          value: 2.1,
          raises: cell-undervoltage,
        }
  - name: undervoltage-with-a-charge-shown
    allow: [cell-empty]
    steps:
      - { atS: 1, request: close, outcome: done, load: -5 }
      - { atS: 6, inject: current-sensor-reversed }
      - {
          atS: 7,
          expect: { connected: true },
          inject: cell-voltage,
          index: 4,
          value: 2.1,
          raises: cell-undervoltage,
        }
  - name: current-reversed
    description: The close fails, so a cold pack is never charged.
    override: { simulation: { ambientC: -10 } }
    allow: [too-cold-to-charge]
    steps:
      - { atS: 0, inject: current-sensor-reversed, expect: { connected: false }, untilS: 6 }
      - { atS: 2, request: close, outcome: failed, reason: current-reversed, raises: current-reversed }
  - name: current-reversed-behind-a-full-link
    description: No precharge current flows, so the pack closes, and the first charge gives the sensor away.
    pack: ev
    steps:
      - { atS: 0, inject: current-sensor-reversed }
      - { atS: 0, inject: link-source, value: 355 }
      - { atS: 2, request: close, outcome: done }
      - { atS: 8, inject: forced-current, value: 70, raises: current-implausible }
  - name: current-reversed-in-monitor-mode
    pack: ev
    override: { mode: monitor, balancing: { hardware: none } }
    steps:
      - { atS: 0, inject: current-sensor-reversed }
      - { atS: 5, load: -100, raises: current-implausible }
  - name: current-offset-is-no-reversal
    steps:
      - { atS: 0, inject: current-sensor-offset, value: 5 }
      - { atS: 2, request: close, outcome: done }
  - name: cell-board-frozen
    description: One cell rises by 0.15 V a second behind a frozen board, and the charger ignores its limits.
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 3, inject: load-ignores-limits }
      - { atS: 6, load: 50 }
      - { atS: 8, inject: cell-sensor-frozen }
      - { atS: 8, expect: { connected: true }, inject: cell-voltage, index: 5, value: 3.35 }
      - { atS: 9, inject: cell-voltage, index: 5, value: 3.5 }
      - { atS: 10, inject: cell-voltage, index: 5, value: 3.65, raises: cells-frozen }
      - { atS: 11, inject: cell-voltage, index: 5, value: 3.8 }
      - { atS: 12, expect: { connected: false } }
  - name: one-cell-frozen-in-a-long-string
    description: It misses three steps of the load.
    pack: ev
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 4, inject: cell-sensor-frozen, index: 40 }
      - { atS: 6, load: -100 }
      - { atS: 9, load: 0 }
      - { atS: 12, expect: { connected: true }, load: -100, raises: cells-frozen }
  - name: open-wire-hides-no-other-cell
    pack: ups
    allow: [cell-full, cell-spread]
    steps:
      - { atS: 5, inject: cell-wire-open, index: 191, raises: cells-stale }
      - { atS: 20, inject: cell-voltage, index: 20, value: 2.8, raises: cell-overvoltage }
  - name: lost-sensor-hides-no-other
    override:
      { mode: monitor, thermal: { sensorCells: [3, 12] }, balancing: { hardware: none }, inverter: null }
    allow: [scan-missing, hot-spot, thermal-runaway, too-hot-to-charge, too-hot-to-discharge]
    steps:
      - { atS: 2, inject: temperature-sensor-missing, index: 3, raises: temperatures-stale }
      - { atS: 8, inject: cell-temperature, index: 12, value: 75, raises: overtemperature }
  - name: channel-excluded
    description: The pack closes without its bad channels, and the other cells are judged.
    override: { cells: { excluded: [15] }, thermal: { excluded: [2] } }
    allow: [cell-full, cell-spread]
    steps:
      - { atS: 0, inject: cell-sensor-zero, index: 15, raises: channel-excluded }
      - { atS: 0, inject: temperature-sensor-offset, index: 2, value: 80 }
      - { atS: 1, request: close, outcome: done }
      - {
          atS: 6,
          faults: [channel-excluded],
          inject: cell-voltage,
          index: 3,
          value: 3.8,
          raises: cell-overvoltage,
        }
  - name: four-temperature-sensors
    override: { thermal: { sensorCells: [13, 2, 6, 9] } }
    allow: [hot-spot, thermal-runaway, too-hot-to-charge, too-hot-to-discharge]
    steps:
      - { atS: 1, request: close, outcome: done }
      - { atS: 5, faults: [], inject: cell-temperature, index: 13, value: 65, raises: overtemperature }
  - name: more-cells-than-the-file-has
    description: Zeros in a frame's spare places are no cells. Two more cells are reported, and judged.
    allow: [cell-full, cell-spread]
    steps:
      - { atS: 1, request: close, outcome: done, inject: extra-cells, value: 0 }
      - { atS: 8, faults: [], inject: extra-cells, value: 3.3, raises: cell-count-wrong }
      - { atS: 15, inject: extra-cells, value: 3.8, raises: cell-overvoltage }
