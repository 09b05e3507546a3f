# A smaller string, which starts a little fuller.
version: 1
id: string-b
name: String B
mode: control
cells: { chemistry: lfp, inSeries: 16, capacityAh: 100, perModule: 16 }
limits: { chargeCurrentA: 50, dischargeCurrentA: 100, rampS: 5 }
contactors: { prechargeOhm: 15, linkCapacitanceF: 0.02, breakCurrentA: 400 }
simulation: { seed: 2, socPercent: 65 }
