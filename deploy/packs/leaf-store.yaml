# A salvaged 40 kWh Leaf pack as a home store, behind a high-voltage inverter.
version: 1
id: leaf-store
name: Example Leaf store
mode: control
interface: can0
devices:
  # Its current comes in steps of 0.5 A, too coarse for a precharge, so it only checks the shunt's.
  - profile: nissan-leaf
    variant: 40kwh
    gives: [packVoltage, cells, temperatures, charge, interlock]
    checks: [current]
  - { profile: canopen-relays, interface: can1 }
  - { profile: ivt-s, variant: load-side, interface: can1 }
polling: { enabled: true, keepAlive: true }
limits: { chargeCurrentA: 30, dischargeCurrentA: 30, shortCircuitA: 150, rampS: 10 }
contactors: { prechargeOhm: 100, linkCapacitanceF: 0.004, breakCurrentA: 300, openWaitS: 3 }
inverter: { dialect: byd-hvs, interface: can2 }
simulation: { load: cycle }
