# Nissan Leaf, on the EV-CAN at 500 kbit/s. Checked against recordings of 24 kWh and 62 kWh packs.
version: 1
dbc: nissan-leaf.dbc

pack:
  cells: { chemistry: nmc, inSeries: 96, capacityAh: 176 }
  limits: { chargeCurrentA: 250, dischargeCurrentA: 500 }

# Nominal figures of new packs. The currents leave room for a car's hardest driving and its quick charge.
defaultVariant: 62kwh
variants:
  24kwh:
    pack:
      cells: { chemistry: lmo, capacityAh: 66 }
      limits: &small { chargeCurrentA: 150, dischargeCurrentA: 350 }
  30kwh:
    pack:
      cells: { capacityAh: 82 }
      limits: *small
  40kwh:
    pack:
      cells: { capacityAh: 115 }
      limits: { chargeCurrentA: 175, dischargeCurrentA: 450 }
  62kwh: {}

messages:
  Status:
    periodS: 0.01
    crc: &crc { signal: Crc, polynomial: 0x85, bytes: [0, 6] }
    counter: &counter { signal: Counter, modulus: 4 }
    signals:
      # Both read 511.5 while the pack wakes.
      Voltage: { quantity: packVoltageV, notAvailable: 1023 }
      Current: { quantity: currentA, notAvailable: 1023 }
      # A sound interlock reads open for the first 0.26 s, and on some packs for the last 0.1 s.
      Interlock: { quantity: interlockClosed, settleS: 0.5, confirmS: 0.5 }
      # These four follow the published layout. No recording has one of them set.
      StopRequest: { quantity: dischargeAllowed, when: 0 }
      ChargeStopRequest: { quantity: chargeAllowed, when: 0 }
      CautionLamp: { quantity: fault, name: caution lamp, blocks: none, confirmS: 0.5 }
      RelayCutRequest:
        { quantity: fault, name: request to open the main relays, when: [1, 2, 3], confirmS: 0.5 }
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

# Recorded from a 62 kWh pack, which a tester asked every 4 s.
diagnostics:
  requestId: 0x79b
  replyId: 0x7bb
  padding: 0
  periodS: 5
  requests:
    Cells:
      ask: 21 02
      values:
        - { quantity: cellVoltageV, at: 2, bytes: 2, count: 96, scale: 0.001, range: [0.001, 4.999] }
    # Each sensor has its thermistor's count and then its degrees. Many packs lack the third.
    Temperatures:
      ask: 21 04
      values:
        - quantity: temperatureC
          at: 4
          signed: true
          count: 4
          stride: 3
          notAvailableWhen: { at: 2, bytes: 2, is: 0xffff }
  # What a recorded car sends while it is on. It closes nothing: the contactors' coils are wired from outside.
  keepAlive:
    - { id: 0x50b, periodS: 0.1, data: 00 00 06 C0 00 00 00 }
