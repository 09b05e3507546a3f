# A car's traction pack: 96 NCA cells in series, about 350 V and 35 kWh.
version: 1
id: ev
name: Example vehicle
mode: control
cells: { chemistry: nca, inSeries: 96, capacityAh: 100, perModule: 12 }
limits: { chargeCurrentA: 150, dischargeCurrentA: 300 }
contactors: { prechargeOhm: 100, linkCapacitanceF: 0.002, breakCurrentA: 500 }
hv:
  frontEnd: isolation-resistors
  insulation: { enabled: true }
  calibration:
    positive:
      [{ temperatureC: 25, low: { voltageV: 40, counts: 774 }, high: { voltageV: 400, counts: 3131 } }]
    negative:
      [{ temperatureC: 25, low: { voltageV: 40, counts: 772 }, high: { voltageV: 400, counts: 3112 } }]
    link: [{ temperatureC: 25, low: { voltageV: 40, counts: 325 }, high: { voltageV: 400, counts: 3231 } }]
thermal:
  sensors: ntc
  ntc:
    curve: { steinhartHart: [1.129148e-3, 2.34125e-4, 8.76741e-8] }
    fixedTolerancePercent: 0.1
    groundChannel: 15
  heater: true
  cooler: true
balancing: { hardware: flyback }
simulation: { load: drive }
