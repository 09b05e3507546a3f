# Isabellenhütte's IVT-S shunt with its factory settings: big-endian, current every 20 ms and voltages every 60 ms.
# The layout is foxBMS's. No recording confirms it. Mount the shunt so that a charge reads positive.
version: 1
dbc: ivt-s.dbc

# It measures voltages from its own busbar in the negative line, so it sees only its own side of the negative contactor.
variants:
  load-side:
    messages:
      Voltage1:
        signals:
          Voltage: { quantity: linkVoltageV, notAvailableWhen: &errors { ChannelError: 1, SystemError: 1 } }
  battery-side:
    messages:
      Voltage1:
        signals:
          Voltage: { quantity: packVoltageV, notAvailableWhen: *errors }
  current-only: {}

messages:
  Current:
    periodS: 0.02
    counter: { signal: Counter }
    signals:
      Current: { quantity: currentA, notAvailableWhen: *errors }
  Voltage1:
    periodS: 0.06
    counter: { signal: Counter }
  Voltage2: {}
  Voltage3: {}
  # Sent only if it has been turned on in the sensor.
  Temperature:
    periodS: 0.1
    optional: true
    signals:
      Temperature: { quantity: temperatureOtherC, name: shunt, notAvailableWhen: *errors }
