# A CANopen relay module (CiA 401). Outputs 1 to 4 drive the negative, the precharge, the positive and a heater.
# The objects are from the manuals of esd, Lenze and KEB. No recording confirms them, so each write is read back.
version: 1
dbc: canopen-relays.dbc

# The module's node id, from 1 to 63. The gateway takes the node id 64 above it.
idOffset: 1

defaultVariant: relays-only
variants:
  relays-only: {}
  # Inputs 1 to 3 carry the auxiliary contacts, and input 4 the interlock. The module must send them every 50 ms.
  with-inputs:
    messages:
      Inputs:
        periodS: 0.05
        signals:
          Input1: { quantity: negativeClosed }
          Input2: { quantity: prechargeClosed }
          Input3: { quantity: positiveClosed }
          Input4: { quantity: interlockClosed }

messages:
  Nmt: { idOffset: 0 }
  # A module that stays operational says only here that it has lost our heartbeat or the bus, and dropped its outputs.
  Emergency:
    optional: true
    signals:
      ErrorCode: { quantity: leaseLapsed, when: [0x8130, 0x8140] }
  Inputs: {}
  Outputs: { periodS: 0.05 }
  SdoRequest: {}
  SdoReply: {}
  OurHeartbeat: { periodS: 0.05 }
  ModuleHeartbeat:
    periodS: 0.05
    signals:
      # Booted, stopped or pre-operational. Many modules leave operation when our heartbeat stops.
      State: { quantity: leaseLapsed, when: [0, 4, 127] }

commands:
  status: ModuleHeartbeat
  # Only once it is set up, and nothing closes before that.
  opensOnSilence: true
  frames:
    Outputs: { Output1: negative, Output2: precharge, Output3: positive, Output4: heater }
    OurHeartbeat: { State: 5 }
  setUp:
    # First, since the last step waits for it: a module that reboots on the way, and forgets the rest, never passes.
    - name: the module's heartbeat
      send: { SdoRequest: { Command: 0x2b, Index: 0x1017, Subindex: 0, Value: 50 } }
      expect: { SdoReply: { Command: 0x60, Index: 0x1017, Subindex: 0 } }
    - name: the module's heartbeat, read back
      send: { SdoRequest: { Command: 0x40, Index: 0x1017, Subindex: 0 } }
      expect: { SdoReply: { Command: 0x4b, Index: 0x1017, Subindex: 0, Value: 50 } }
    - name: outputs off
      send: { SdoRequest: { Command: 0x2f, Index: 0x6200, Subindex: 1, Value: 0 } }
      expect: { SdoReply: { Command: 0x60, Index: 0x6200, Subindex: 1 } }
    - name: outputs off, read back
      send: { SdoRequest: { Command: 0x40, Index: 0x6200, Subindex: 1 } }
      expect: { SdoReply: { Command: 0x4f, Index: 0x6200, Subindex: 1, Value: 0 } }
    - name: outputs that fall on an error
      send: { SdoRequest: { Command: 0x2f, Index: 0x6206, Subindex: 1, Value: 0x0f } }
      expect: { SdoReply: { Command: 0x60, Index: 0x6206, Subindex: 1 } }
    - name: outputs that fall on an error, read back
      send: { SdoRequest: { Command: 0x40, Index: 0x6206, Subindex: 1 } }
      expect: { SdoReply: { Command: 0x4f, Index: 0x6206, Subindex: 1, Value: 0x0f } }
    - name: their state on an error
      send: { SdoRequest: { Command: 0x2f, Index: 0x6207, Subindex: 1, Value: 0 } }
      expect: { SdoReply: { Command: 0x60, Index: 0x6207, Subindex: 1 } }
    - name: their state on an error, read back
      send: { SdoRequest: { Command: 0x40, Index: 0x6207, Subindex: 1 } }
      expect: { SdoReply: { Command: 0x4f, Index: 0x6207, Subindex: 1, Value: 0 } }
    - name: heartbeat supervision
      send:
        SdoRequest:
          {
            Command: 0x23,
            Index: 0x1016,
            Subindex: 1,
            Value: &lease { setting: leaseMs },
            Node: &us { setting: idOffset, plus: 64 },
          }
      expect: { SdoReply: { Command: 0x60, Index: 0x1016, Subindex: 1 } }
    - name: heartbeat supervision, read back
      send: { SdoRequest: { Command: 0x40, Index: 0x1016, Subindex: 1 } }
      expect: { SdoReply: { Command: 0x43, Index: 0x1016, Subindex: 1, Value: *lease, Node: *us } }
    - name: start
      send: { Nmt: { Command: 1, Node: { setting: idOffset } } }
      expect: { ModuleHeartbeat: { State: 5 } }
