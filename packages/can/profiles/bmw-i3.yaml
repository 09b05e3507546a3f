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
