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

# There is no keep-alive, because the frames that others send for it also close the contactors.
diagnostics:
  requestId: 0x7e4
  replyId: 0x7ec
  padding: 0
  periodS: 5
  requests:
    FirstCells:
      ask: 22 01 02
      values:
        - { quantity: cellVoltageV, at: 7, count: 32, scale: 0.02, range: &cell [0.1, 4.999] }
    MiddleCells:
      ask: 22 01 03
      values:
        - { quantity: cellVoltageV, at: 7, count: 32, index: 32, scale: 0.02, range: *cell }
    LateCells:
      ask: 22 01 04
      values:
        - { quantity: cellVoltageV, at: 7, count: 32, index: 64, scale: 0.02, range: *cell }
    LastCells:
      ask: 22 01 05
      values:
        - { quantity: cellVoltageV, at: 37, count: 2, index: 96, scale: 0.02, range: *cell }
        - { quantity: reportedSohPercent, at: 28, bytes: 2, scale: 0.1, range: [1, 100] }
