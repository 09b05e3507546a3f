# The profile that docs/profiles.md builds, for a pack that is made up.
version: 1
dbc: my-pack.dbc
pack:
  cells: { chemistry: lfp, inSeries: 16, capacityAh: 100 }
  limits: { chargeCurrentA: 50, dischargeCurrentA: 100 }
messages:
  Status:
    periodS: 0.1
    crc: { signal: Check, polynomial: 0x1d, initial: 0xff, finalXor: 0xff }
    counter: { signal: Alive }
    signals:
      Voltage: { quantity: packVoltageV, notAvailable: 0xffff }
      Current: { quantity: currentA, sign: -1, notAvailable: 0x8000 }
      Soc: { quantity: reportedSocPercent, range: [0, 100] }
  Cells:
    periodS: 1
    signals:
      First: { quantity: cellVoltageV, scale: 0.001, index: { signal: Pair, stride: 2 } }
      Second: { quantity: cellVoltageV, scale: 0.001, index: { signal: Pair, stride: 2, offset: 1 } }
