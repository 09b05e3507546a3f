# 96 NMC cells on our own boards, behind a BMW S-Box, with a Bender insulation monitor.
version: 1
id: sbox
name: Example pack with an S-Box
mode: control
interface: can0
devices:
  - { profile: native, gives: [cells, temperatures] }
  # The box uses two ids of the native protocol, so it needs another bus.
  - { profile: bmw-sbox, interface: can1 }
  - { profile: bender-iso165c, interface: can1 }
cells: { chemistry: nmc, inSeries: 96, capacityAh: 60, perModule: 16 }
limits: { chargeCurrentA: 60, dischargeCurrentA: 120 }
# Only examples. `cellwarden commission` measures your resistor and capacitor.
contactors: { prechargeOhm: 15, linkCapacitanceF: 0.01, breakCurrentA: 300 }
simulation: { load: cycle }
