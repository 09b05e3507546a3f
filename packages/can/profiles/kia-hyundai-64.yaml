# Hyundai Kona and Kia e-Niro with 64 kWh, at 500 kbit/s. Checked against a recording of each.
version: 1
dbc: kia-hyundai-64.dbc

pack:
  cells: { chemistry: nmc, inSeries: 98, capacityAh: 180 }
  limits: { chargeCurrentA: 450, dischargeCurrentA: 550 }

messages:
  Limits:
    periodS: 0.1
    signals:
      ChargePower: { quantity: chargeLimitW, notAvailable: 0xffff }
      DischargePower: { quantity: dischargeLimitW, notAvailable: 0xffff }
      Soc: { quantity: reportedSocPercent, range: [0, 100] }
  Status:
    periodS: 0.1
    signals:
      # A pack of 0 V has not measured itself yet.
      Voltage: { quantity: packVoltageV, range: [1, 500] }
      Current: { quantity: currentA, sign: -1, range: [-1000, 1000] }
  Temperatures:
    periodS: 0.1
    signals:
      TemperatureMin: { quantity: temperatureMinC, range: [-49, 120] }
      TemperatureMax: { quantity: temperatureMaxC, range: [-49, 120] }
