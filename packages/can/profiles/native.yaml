# Cellwarden's own protocol. Periods are the DBC's cycle times.
version: 1
dbc: ../../../proto/cellwarden.dbc

messages:
  ContactorCommand: &guarded
    crc: &crc { signal: Crc, polynomial: 0x1d, initial: 0xff, finalXor: 0xff, bytes: [0, 6], includeId: true }
    counter: &counter { signal: Counter, refusesBehind: 7 }
  VehicleRequest: *guarded
  RelayCommand: *guarded
  CurrentLimits: *guarded
  VoltageLimits: *guarded
  ActiveFaults: *guarded
  HvCounts: *guarded
  HvBoardTemperature: *guarded
  NtcScanRequest: *guarded
  NtcCounts: *guarded
  ControllerStatus:
    crc: *crc
    counter: *counter
    signals:
      NegativeClosed: { quantity: negativeClosed }
      PrechargeClosed: { quantity: prechargeClosed }
      PositiveClosed: { quantity: positiveClosed }
      InterlockClosed: { quantity: interlockClosed }
      LeaseLapsed: { quantity: leaseLapsed }
  PackCurrent:
    crc: *crc
    counter: *counter
    signals:
      Current: { quantity: currentA, notAvailable: -8388608 }
  PackVoltages:
    crc: *crc
    counter: *counter
    signals:
      PackVoltage: { quantity: packVoltageV, notAvailable: 1048575 }
      LinkVoltage: { quantity: linkVoltageV, notAvailable: 1048575 }
  CellVoltages:
    crc: *crc
    counter: *counter
    signals:
      Cell0: { quantity: cellVoltageV, notAvailable: 8191, index: { signal: Group, stride: 3, offset: 0 } }
      Cell1: { quantity: cellVoltageV, notAvailable: 8191, index: { signal: Group, stride: 3, offset: 1 } }
      Cell2: { quantity: cellVoltageV, notAvailable: 8191, index: { signal: Group, stride: 3, offset: 2 } }
  Temperatures:
    crc: *crc
    counter: *counter
    signals:
      Sensor0: { quantity: temperatureC, notAvailable: 8191, index: { signal: Group, stride: 3, offset: 0 } }
      Sensor1: { quantity: temperatureC, notAvailable: 8191, index: { signal: Group, stride: 3, offset: 1 } }
      Sensor2: { quantity: temperatureC, notAvailable: 8191, index: { signal: Group, stride: 3, offset: 2 } }

commands:
  status: ControllerStatus
  opensOnSilence: true
  frames:
    ContactorCommand: { Negative: negative, Precharge: precharge, Positive: positive }
    RelayCommand:
      Heater: heater
      Cooler: cooler
      InsulationPositive: insulationPositive
      InsulationNegative: insulationNegative
      Balancer: balancer
      ImpedanceRelay: impedanceRelay
      ImpedanceCell: impedanceCell
