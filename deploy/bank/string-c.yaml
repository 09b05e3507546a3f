# An older string, with a higher resistance.
version: 1
id: string-c
name: String C
mode: control
cells: { chemistry: lfp, inSeries: 16, capacityAh: 80, perModule: 16, resistanceOhm: 0.0008 }
limits: { chargeCurrentA: 40, dischargeCurrentA: 80, rampS: 5 }
contactors: { prechargeOhm: 15, linkCapacitanceF: 0.02, breakCurrentA: 400 }
simulation: { seed: 3, socPercent: 55 }
