# Nissan Leaf, on the EV-CAN at 500 kbit/s. Checked against recordings of 24 kWh and 62 kWh packs.
version: 1
dbc: nissan-leaf.dbc

# The 62 kWh pack. For a smaller one, give its capacity in a pack file (66 Ah for 24 kWh).
pack:
  cells: { chemistry: nmc, inSeries: 96, capacityAh: 176 }
  limits: { chargeCurrentA: 250, dischargeCurrentA: 500 }

messages:
  Status:
    periodS: 0.01
    crc: &crc { signal: Crc, polynomial: 0x85, bytes: [0, 6] }
    counter: &counter { signal: Counter, modulus: 4 }
    signals:
      # Both read 511.5 while the pack wakes.
      Voltage: { quantity: packVoltageV, notAvailable: 1023 }
      Current: { quantity: currentA, notAvailable: 1023 }
      # A sound interlock reads open for the first 0.26 s.
      Interlock: { quantity: interlockClosed, settleS: 0.5 }
      # These four follow the published layout. No recording has one of them set.
      StopRequest: { quantity: dischargeAllowed, when: 0 }
      ChargeStopRequest: { quantity: chargeAllowed, when: 0 }
      CautionLamp: { quantity: fault, name: caution lamp, blocks: none, settleS: 0.5 }
      RelayCutRequest:
        { quantity: fault, name: request to open the main relays, when: [1, 2, 3], settleS: 0.5 }
  Limits:
    periodS: 0.01
    crc: *crc
    counter: *counter
    signals:
      # Both read 255.75 kW while the pack wakes.
      DischargePower: { quantity: dischargeLimitW, scale: 1000, notAvailable: 1023 }
      ChargePower: { quantity: chargeLimitW, scale: 1000, notAvailable: 1023 }
      ChargerPower: { quantity: chargeLimitW, scale: 1000 }
  # From the inverter, so a pack outside its car has no link voltage.
  Link:
    periodS: 0.01
    crc: *crc
    counter: *counter
    signals:
      LinkVoltage: { quantity: linkVoltageV, notAvailable: 255 }
  Charge:
    periodS: 0.1
    crc: *crc
    counter: *counter
    signals:
      Soc: { quantity: reportedSocPercent, range: [0, 100] }
  Health:
    periodS: 0.5
    signals:
      Soh: { quantity: reportedSohPercent, range: [1, 100] }
  # Three pages, 0.5 s apart. Their cell voltages are left out: the highest reads below the lowest.
  Temperatures:
    periodS: 1.5
    signals:
      TemperatureMin: { quantity: temperatureMinC, notAvailable: 127 }
      TemperatureMean: { quantity: temperatureMeanC, notAvailable: 127 }
      TemperatureMax: { quantity: temperatureMaxC, notAvailable: 127 }
