# A low-voltage inverter. Its heartbeat is the one frame that the bridge takes from it.
version: 1
dbc: inverter.dbc

messages:
  Heartbeat: {}
