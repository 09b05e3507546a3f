# BMW i3, on PT-CAN2 at 500 kbit/s. Checked against two recordings.
version: 1
dbc: bmw-i3.dbc

# For a 94 Ah or 120 Ah pack, give its capacity in a pack file.
pack:
  cells: { chemistry: nmc, inSeries: 96, capacityAh: 60 }
  limits: { chargeCurrentA: 250, dischargeCurrentA: 450 }

# A signal with all bits set is not available. The ranges also shut out the codes just below that.
messages:
  Status:
    periodS: 0.01
    signals:
      Voltage: { quantity: packVoltageV, range: [0, 819] }
      Current: { quantity: currentA, range: [-819.2, 819] }
      LinkVoltage: { quantity: linkVoltageV, range: [0, 820] }
      Soc: { quantity: reportedSocPercent, range: [0, 100] }
  Condition:
    periodS: 1
    signals:
      Interlock: { quantity: interlockClosed, closedWhen: 1, notAvailable: [0, 3] }
      Contactors: { quantity: contactorsClosed, closedWhen: 2, notAvailable: 3 }
      TemperatureMin: { quantity: temperatureMinC, range: [-50, 202] }
      TemperatureMean: { quantity: temperatureMeanC, range: [-50, 202] }
      TemperatureMax: { quantity: temperatureMaxC, range: [-50, 202] }
  Limits:
    periodS: 0.1
    signals:
      ChargeVoltage: { quantity: chargeLimitV, range: [0, 819] }
      ChargeCurrent: { quantity: chargeLimitA, range: [-819.2, 819] }
      DischargeVoltage: { quantity: dischargeLimitV, range: [0, 819] }
      DischargeCurrent: { quantity: dischargeLimitA, sign: -1, range: [-819, 819.2] }

# As BMW's own tester asks, one cell at a time. There is no keep-alive, since no recording shows what suffices.
diagnostics:
  requestId: 0x6f4
  otherRequestIds: 0x6f1
  replyId: 0x607
  addresses: { pack: 0x07, tester: 0xf4 }
  periodS: 60
  gapS: 0.15
  requests:
    Cell:
      # A recorded exchange takes 0.23 to 0.36 s, and the next begins at least 0.4 s after it.
      select: { ask: 31 01 AD 6E, first: 1, count: 96, withinS: 0.6 }
      ask: 31 03 AD 6E
      values:
        - { quantity: cellVoltageV, at: 4, bytes: 2, scale: 0.001, range: [0.001, 4.999] }
