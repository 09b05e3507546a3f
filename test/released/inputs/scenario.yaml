version: 1
pack: shed.yaml
override: { simulation: { ambientC: 30 }, impedance: { enabled: false } }
prelude:
  - { atS: 12, request: close, outcome: done, load: -40 }
scenarios:
  - name: connector-pulled-under-load
    description: The pack opens, and stays open when the connector is back.
    steps:
      - { atS: 25, expect: { currentA: { max: -39 } }, inject: interlock-open, raises: interlock-open }
      - { atS: 30, remove: interlock-open, expect: { anyClosed: false }, untilS: 32 }
