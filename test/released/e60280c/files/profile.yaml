version: 1
dbc: profile.dbc
pack:
  cells: { chemistry: nca, inSeries: 12, capacityAh: 100 }
  limits: { chargeCurrentA: 60, dischargeCurrentA: 90 }
messages:
  Status:
    periodS: 0.1
    crc: { signal: Check, method: sum }
    counter: { signal: Alive }
    signals:
      Voltage: { quantity: packVoltageV, notAvailable: 0xffff }
      Current: { quantity: currentA, sign: -1 }
      Temperature: { quantity: temperatureC, offset: -40, index: 0, range: [-30, 100] }
