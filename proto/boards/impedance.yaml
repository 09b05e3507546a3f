# The impedance board. Its sample frames are guarded by their sequence and the summary's checksum.
version: 1
dbc: impedance.dbc

messages:
  ImpedanceRequest: &guarded
    crc: { signal: Crc, polynomial: 0x1d, initial: 0xff, finalXor: 0xff, bytes: [0, 6], includeId: true }
  ImpedanceSamples: {}
  ImpedanceSummary: *guarded
