# A store of three unequal LFP strings in parallel, behind one inverter that takes its limits by CAN.
version: 1
packs: [string-a.yaml, string-b.yaml, string-c.yaml]
banks:
  - id: bank
    name: Example bank
    strings: [string-a, string-b, string-c]
    inverter: { dialect: pylontech }
