# Tesla Model 3 on older firmware, whose current has an offset of 1,000 A. Checked against one recording of a parked car,
# which holds only these two messages.
version: 1
dbc: tesla-model3.dbc

# The Long Range pack. For another one, give its cells in a pack file.
pack:
  cells: { chemistry: nca, inSeries: 96, capacityAh: 220 }
  limits: { chargeCurrentA: 700, dischargeCurrentA: 1400 }

messages:
  Status:
    periodS: 0.01
    signals:
      Voltage: { quantity: packVoltageV, notAvailable: 0xffff }
      DischargeCurrent: { quantity: currentA, sign: -1, offset: -1000, range: [-1000, 1000] }
  Charge:
    periodS: 0.1
    signals:
      Soc: { quantity: reportedSocPercent, notAvailable: 1023 }
