# The frames that the bridge takes from the inverter.
version: 1
dbc: inverter-byd.dbc

messages:
  Request: {}
  InverterStatus: {}
  InverterCharge: {}
  InverterTime: {}
