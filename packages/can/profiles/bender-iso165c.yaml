# Bender's iso165C insulation monitor. The layout and the commands are foxBMS's. No recording confirms them.
version: 1
dbc: bender-iso165c.dbc

messages:
  Request: {}
  Response: {}
  Info:
    periodS: 1
    signals:
      Resistance:
        quantity: insulationOhm
        scale: 1000
        range: [0, 50000000]
        notAvailableWhen:
          {
            ChassisFault: 1,
            SystemFailure: 1,
            Calibrating: 1,
            SelfTesting: 1,
            MeasurementOff: 1,
            Outdated: 1,
          }
      ChassisFault: { quantity: fault, name: the insulation monitor has lost the chassis, blocks: none }
      SystemFailure: { quantity: fault, name: the insulation monitor has failed, blocks: none }

commands:
  status: Info
  # With its coupling relays open, it sees no pack and reports perfect insulation. A reboot opens them unseen.
  setUp:
    - name: unlock
      send: { Request: { Command: 0xca, Word1: 0, Word2: 0 } }
      expect: { Response: { Command: 0xca, Word1: 0 } }
    - name: negative coupling relay
      send: { Request: { Command: 0xd2, Word1: 0, Word2: 1 } }
      expect: { Response: { Command: 0xd2, Word1: 0 } }
    - name: negative coupling relay, read back
      repeat: true
      send: { Request: { Command: 0xdd, Word1: 0 } }
      expect: { Response: { Command: 0xdd, Word1: 0, Word2: 1 } }
    - name: positive coupling relay
      send: { Request: { Command: 0xd2, Word1: 1, Word2: 1 } }
      expect: { Response: { Command: 0xd2, Word1: 1 } }
    - name: positive coupling relay, read back
      repeat: true
      send: { Request: { Command: 0xdd, Word1: 1 } }
      expect: { Response: { Command: 0xdd, Word1: 1, Word2: 1 } }
    - name: start measuring
      send: { Request: { Command: 0xcb, Word1: 1 } }
      expect: { Response: { Command: 0xcb } }
