# The S-Box of BMW's plug-in hybrids, at 500 kbit/s: three contactors, a precharge resistor, a fuse and a shunt.
# Checked against a recording of a closed box under load, and one of a real BMS that commands it open.
version: 1
dbc: bmw-sbox.dbc

# For replaying a box alone. A pack file with several devices takes none of these figures.
pack:
  cells: { chemistry: nmc, inSeries: 96, capacityAh: 26 }
  limits: { chargeCurrentA: 100, dischargeCurrentA: 300 }

messages:
  Command:
    periodS: 0.02
    crc: { signal: Crc, polynomial: 0x31, reflected: true, padding: [0, 0, 0, 0, 0] }
    counter: &counter { signal: Counter, modulus: 15 }
  Companion: { periodS: 0.02 }
  # The last byte of these three looks like a check, whose method is not known.
  Current:
    periodS: 0.01
    counter: *counter
    signals:
      Current: { quantity: currentA }
  PackVoltage:
    periodS: 0.01
    counter: *counter
    signals:
      Voltage: { quantity: packVoltageV, range: [-100, 1000] }
  LinkVoltage:
    periodS: 0.01
    counter: *counter
    signals:
      Voltage: { quantity: linkVoltageV, range: [-1000, 1000] }
  # Listed so that no other device on the bus takes their ids.
  Unread110: {}
  Unread310: {}
  Unread510: {}

commands:
  status: Current
  # No source says what the box does when commands stop, so it must be commissioned.
  opensOnSilence: false
  frames:
    Command:
      # The recordings hold 0x55 and 0xAA. The other three are Battery-Emulator's.
      State:
        states:
          open: 0x55
          precharge: 0x86
          negative+precharge: 0xa6
          negative+precharge+positive: 0xaa
          negative+positive: 0x6a
      Marker: 1
      Spare: 0xff
    Companion: { Bytes: 0xfffeffff }
