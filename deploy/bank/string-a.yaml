# The largest string of the example bank. The simulated load of a bank is that of its first string.
version: 1
id: string-a
name: String A
mode: control
cells: { chemistry: lfp, inSeries: 16, capacityAh: 120, perModule: 16 }
limits: { chargeCurrentA: 60, dischargeCurrentA: 100, rampS: 5 }
contactors: { prechargeOhm: 15, linkCapacitanceF: 0.02, breakCurrentA: 400 }
simulation: { seed: 1, socPercent: 60, load: cycle }
