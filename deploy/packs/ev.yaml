# A car's traction pack: 96 NCA cells in series, about 350 V and 35 kWh.
version: 1
id: ev
name: Example vehicle
mode: control
cells: { chemistry: nca, inSeries: 96, capacityAh: 100, perModule: 12 }
limits: { chargeCurrentA: 150, dischargeCurrentA: 300 }
contactors: { prechargeOhm: 100, linkCapacitanceF: 0.002, breakCurrentA: 500 }
thermal: { heater: true, cooler: true }
balancing: { hardware: flyback }
simulation: { load: drive }
