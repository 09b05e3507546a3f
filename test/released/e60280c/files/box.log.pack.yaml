# The pack as it was set up for the black box 20200301-121008-82c7.
version: 1
id: shed
name: Shed store
site: Back yard
mode: control
cells:
  chemistry: nca
  inSeries: 12
  capacityAh: 100
  perModule: 6
limits:
  chargeCurrentA: 60
  dischargeCurrentA: 90
  rampS: 0.5
  obeyS: 10
timing:
  staleS: 10
  leaseS: 10
contactors:
  prechargeOhm: 15
  linkCapacitanceF: 0.05
  breakCurrentA: 400
  feedbackS: 10
  prechargeGapPercent: 10
hv:
  frontEnd: isolation-resistors
  insulation:
    enabled: true
  calibration:
    positive:
      - temperatureC: 25
        low:
          voltageV: 40
          counts: 774
        high:
          voltageV: 400
          counts: 3131
    negative:
      - temperatureC: 25
        low:
          voltageV: 40
          counts: 772
        high:
          voltageV: 400
          counts: 3112
    link:
      - temperatureC: 25
        low:
          voltageV: 40
          counts: 325
        high:
          voltageV: 400
          counts: 3231
thermal:
  sensors: ntc
  ntc:
    curve:
      steinhartHart:
        - 0.001129148
        - 0.000234125
        - 8.76741e-8
  heater: true
  cooler: true
balancing:
  hardware: shunt
impedance:
  enabled: true
  spectrumHz:
    - 1000
inverter:
  dialect: pylontech
simulation:
  socPercent: 73
  load: cycle
