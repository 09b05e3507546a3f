# A 48 V store that speaks Pylontech's inverter protocol, at 500 kbit/s.
# Limits, Charge, Status, Permissions and an empty Flags are checked against frames of US5000 packs that Setfire Labs
# published. The flags' bits, Alarms and Extremes follow diyBMS and OpenDTU, and no capture confirms them.
version: 1
dbc: pylontech.dbc

# The frames do not say how large the store is, so give its cells in a pack file; Pylontech's own modules have 15.
# These ratings are above those of a large stack, which leaves the limits to the store.
pack:
  cells: { chemistry: lfp, inSeries: 16, capacityAh: 200 }
  limits: { chargeCurrentA: 1500, dischargeCurrentA: 1500 }

messages:
  Limits:
    periodS: 1
    signals:
      ChargeVoltage: { quantity: chargeLimitV }
      ChargeCurrent: { quantity: chargeLimitA }
      # Some stores send it negative.
      DischargeCurrent: { quantity: dischargeLimitA, magnitude: true }
      # Older packs end the frame before it.
      DischargeVoltage: { quantity: dischargeLimitV, optional: true, range: [0, 60] }
  Charge:
    periodS: 1
    signals:
      Soc: { quantity: reportedSocPercent, range: [0, 100] }
      Soh: { quantity: reportedSohPercent, range: [1, 100] }
  Status:
    periodS: 1
    signals:
      Voltage: { quantity: packVoltageV }
      Current: { quantity: currentA }
      Temperature: { quantity: temperatureMeanC, range: [-60, 150] }
  Permissions:
    periodS: 1
    optional: true
    signals:
      ChargeAllowed: { quantity: chargeAllowed }
      DischargeAllowed: { quantity: dischargeAllowed }
  Extremes:
    periodS: 1
    optional: true
    signals:
      CellMin: { quantity: cellMinV, notAvailable: [0, 0xffff] }
      CellMax: { quantity: cellMaxV, notAvailable: [0, 0xffff] }
      TemperatureMin: { quantity: temperatureMinC, range: [-60, 150] }
      TemperatureMax: { quantity: temperatureMaxC, range: [-60, 150] }
  Flags:
    periodS: 1
    optional: true
    signals:
      OvervoltageProtection: { quantity: fault, name: overvoltage, blocks: charge }
      UndervoltageProtection: { quantity: fault, name: undervoltage, blocks: discharge }
      HotProtection: { quantity: fault, name: overtemperature, blocks: both }
      ColdProtection: { quantity: fault, name: undertemperature, blocks: charge }
      DischargeCurrentProtection: { quantity: fault, name: discharge overcurrent, blocks: discharge }
      ChargeCurrentProtection: { quantity: fault, name: charge overcurrent, blocks: charge }
      SystemProtection: { quantity: fault, name: system error, blocks: both }
      OvervoltageWarning: { quantity: fault, name: high voltage, blocks: none }
      UndervoltageWarning: { quantity: fault, name: low voltage, blocks: none }
      HotWarning: { quantity: fault, name: high temperature, blocks: none }
      ColdWarning: { quantity: fault, name: low temperature, blocks: none }
      DischargeCurrentWarning: { quantity: fault, name: high discharge current, blocks: none }
      ChargeCurrentWarning: { quantity: fault, name: high charge current, blocks: none }
      SystemWarning: { quantity: fault, name: internal communication, blocks: none }
  # Newer packs send this in place of Flags and Permissions. 1 is active, 2 is fine and 0 is not supported.
  # A general alarm comes with every other, so the others and the limits say what is blocked.
  Alarms:
    periodS: 1
    optional: true
    signals:
      GeneralAlarm: { quantity: fault, name: general alarm, blocks: none }
      HighVoltageAlarm: { quantity: fault, name: high voltage alarm, blocks: charge }
      LowVoltageAlarm: { quantity: fault, name: low voltage alarm, blocks: discharge }
      HotAlarm: { quantity: fault, name: high temperature alarm, blocks: both }
      ColdAlarm: { quantity: fault, name: low temperature alarm, blocks: both }
      HotChargingAlarm: { quantity: fault, name: high charging temperature alarm, blocks: charge }
      ColdChargingAlarm: { quantity: fault, name: low charging temperature alarm, blocks: charge }
      DischargeCurrentAlarm: { quantity: fault, name: discharge current alarm, blocks: discharge }
      ChargeCurrentAlarm: { quantity: fault, name: charge current alarm, blocks: charge }
      ContactorAlarm: { quantity: fault, name: contactor alarm, blocks: both }
      ShortCircuitAlarm: { quantity: fault, name: short circuit alarm, blocks: both }
      InternalAlarm: { quantity: fault, name: internal alarm, blocks: both }
      ImbalanceAlarm: { quantity: fault, name: cell imbalance alarm, blocks: none }
      GeneralWarning: { quantity: fault, name: general warning, blocks: none }
      HighVoltageWarning: { quantity: fault, name: high voltage warning, blocks: none }
      LowVoltageWarning: { quantity: fault, name: low voltage warning, blocks: none }
      HotWarning: { quantity: fault, name: high temperature warning, blocks: none }
      ColdWarning: { quantity: fault, name: low temperature warning, blocks: none }
      HotChargingWarning: { quantity: fault, name: high charging temperature warning, blocks: none }
      ColdChargingWarning: { quantity: fault, name: low charging temperature warning, blocks: none }
      DischargeCurrentWarning: { quantity: fault, name: discharge current warning, blocks: none }
      ChargeCurrentWarning: { quantity: fault, name: charge current warning, blocks: none }
      ContactorWarning: { quantity: fault, name: contactor warning, blocks: none }
      ShortCircuitWarning: { quantity: fault, name: short circuit warning, blocks: none }
      InternalWarning: { quantity: fault, name: internal warning, blocks: none }
      ImbalanceWarning: { quantity: fault, name: cell imbalance warning, blocks: none }
