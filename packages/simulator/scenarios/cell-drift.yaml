# A drift takes days, so the pack is small, is slowed down, and is only watched.
version: 1
pack: ev
override:
  mode: monitor
  cells: { inSeries: 12, perModule: 6, capacityAh: 10 }
  limits: { chargeCurrentA: 15, dischargeCurrentA: 30 }
  contactors: { linkCapacitanceF: 50 }
  timing: { fastS: 600, cellsS: 600, temperaturesS: 600, commandS: 600, leaseS: 1800, bootS: 3600 }
  simulation: { load: idle }
  soc: { enabled: false }
  # The simulated leak is on the balancer's board, which must not make it up.
  balancing: { startSpreadV: 0.2 }
scenarios:
  - name: cell-drifting
    allow: [cell-spread]
    steps:
      - { atS: 172800, faults: [], inject: cell-leak, index: 9, value: 0.04, raises: cell-drifting }
      - { atS: 216000, remove: cell-leak }
