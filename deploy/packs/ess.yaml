# A home store: 16 LFP cells in series, 51 V and 14 kWh, behind an inverter that takes its limits by CAN.
version: 1
id: ess
name: Example store
mode: control
cells: { chemistry: lfp, inSeries: 16, capacityAh: 280, perModule: 16 }
limits: { chargeCurrentA: 100, dischargeCurrentA: 140, rampS: 10 }
contactors: { prechargeOhm: 15, linkCapacitanceF: 0.02, breakCurrentA: 400, openWaitS: 3 }
balancing: { hardware: shunt }
inverter: { dialect: pylontech }
simulation: { load: cycle }
