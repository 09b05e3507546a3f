# The chopper board, which measures a string's resistance under a switched load.
version: 1
dbc: chopper.dbc

messages:
  ChopperStep:
    periodS: 1
    crc: { signal: Crc, polynomial: 0x1d, initial: 0xff, finalXor: 0xff, bytes: [0, 6], includeId: true }
    counter: { signal: Counter }
