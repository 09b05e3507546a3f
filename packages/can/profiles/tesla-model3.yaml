# Tesla Model 3, on the vehicle bus at 500 kbit/s. Checked against a recording of a parked 2019 car.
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
      DischargeCurrent:
        quantity: currentA
        sign: -1
        notAvailable: [0x7fff, 0x8000]
        # No charger delivers this much. Older firmware reads so at rest.
        mismatch:
          { range: [760, 3276], hint: this car has older firmware; use the profile tesla-model3-older }
  Loop:
    periodS: 1
    signals:
      Interlock: { quantity: interlockClosed, closedWhen: 1, notAvailable: 0 }
  State:
    periodS: 0.1
    signals:
      Contactors: { quantity: contactorsClosed, closedWhen: [4, 5], notAvailable: 0 }
  Charge:
    periodS: 0.1
    signals:
      Soc: { quantity: reportedSocPercent, notAvailable: 1023 }
  # Two pages, 1 s apart.
  Extremes:
    periodS: 2
    signals:
      CellMin: { quantity: cellMinV, notAvailable: 4095 }
      CellMax: { quantity: cellMaxV, notAvailable: 4095 }
      TemperatureMin: { quantity: temperatureMinC, notAvailable: 255 }
      TemperatureMax: { quantity: temperatureMaxC, notAvailable: 255 }
