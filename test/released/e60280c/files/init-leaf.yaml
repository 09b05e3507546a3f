# A Cellwarden pack file. Check it with `cellwarden doctor FILE`, and start it with `cellwarden run FILE`.
version: 1

# Part of NATS subjects and file names: letters, digits, - and _. Free text goes in name.
id: init-leaf
#name: My battery

# monitor: no contactor is commanded, and faults are alarms only.
# control: Cellwarden drives the contactors. It needs the native profile, and the contactors below.
mode: monitor

# What the pack's frames mean: native, a shipped profile, or the path of your own, from this file's folder.
profile: nissan-leaf

# The SocketCAN interface. Without one, `cellwarden run` needs --interface or --log.
interface: can0

cells:
  # nmc, nca, lfp or lead-acid.
  chemistry: nmc
  inSeries: 96
  # Of one cell, or of one group of cells in parallel.
  capacityAh: 176

# These are only typical figures. Replace them with those of your cells' data sheet.
limits:
  chargeCurrentA: 250
  dischargeCurrentA: 500
  # The rest are the defaults for nmc. Discharging stops at empty and charging at full.
  # Beyond min and max lies a critical fault.
  #cellMinV: 2.6
  #cellEmptyV: 2.9
  #cellChargeV: 4.17
  #cellFullV: 4.21
  #cellMaxV: 4.25
  #chargeMinC: 0
  #chargeMaxC: 45
  #dischargeMinC: -20
  #dischargeMaxC: 55

# For control mode, and only examples: give your precharge resistor, the capacitance of the load,
# and the most that the contactors can interrupt.
#contactors:
#  prechargeOhm: 100
#  linkCapacitanceF: 0.002
#  breakCurrentA: 1000

# The gRPC server. Any address beyond loopback needs tls, and `cellwarden credentials init`.
#grpc:
#  host: 127.0.0.1
#  port: 50051
#  tls: false

# With no servers, a private one is started. Keep a password out of this file: set CELLWARDEN_NATS.
#nats:
#  servers: nats://127.0.0.1:4222
