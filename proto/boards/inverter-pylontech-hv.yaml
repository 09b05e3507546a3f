# The frames that the bridge takes from the inverter.
version: 1
dbc: inverter-pylontech-hv.dbc

messages:
  Request: {}
