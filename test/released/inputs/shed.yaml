# A pack with every function, and with the sections that describe its gateway.
version: 1
id: shed
name: Shed store
site: Back yard
mode: control
cells: { chemistry: nca, inSeries: 12, capacityAh: 100, perModule: 6 }
limits: { chargeCurrentA: 60, dischargeCurrentA: 90, rampS: 0.5, obeyS: 10 }
# A busy machine stalls for seconds at a time.
timing: { staleS: 10, leaseS: 10 }
contactors:
  { prechargeOhm: 15, linkCapacitanceF: 0.05, breakCurrentA: 400, feedbackS: 10, prechargeGapPercent: 10 }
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
  ntc: { curve: { steinhartHart: [1.129148e-3, 2.34125e-4, 8.76741e-8] } }
  heater: true
  cooler: true
balancing: { hardware: shunt }
impedance: { enabled: true, spectrumHz: [1000] }
inverter: { dialect: pylontech }
simulation: { socPercent: 73, load: idle }

grpc: { host: 127.0.0.1, port: 0, anonymousRead: false }
http: { port: 0, names: [shed.example] }
nats: { servers: [], replicas: 1 }
modbus: { port: 0 }
snmp:
  port: 0
  community: shed-readers
  users: [{ name: noc, authPassword: { env: SHED_SNMP_PASSWORD } }]
  engineId: "8000000005736865640a"
  lowBatteryMinutes: 7
recorder:
  # JetStream judges age by its own clock, and these records must outlive the project.
  keep:
    seconds: { days: 36500 }
    minutes: { days: 36500 }
    hours: { days: 36500 }
    cells: { days: 36500 }
    impedance: { days: 36500 }
    events: { days: 36500, megabytes: 5 }
    blackBoxes: { days: 36500 }
  blackBox: { beforeS: 2, afterS: 1 }
