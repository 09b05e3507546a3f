# A Cellwarden pack file. Check it with `cellwarden doctor FILE`, and start it with `cellwarden run FILE`.
version: 1

# Part of NATS subjects and file names: letters, digits, - and _. Free text goes in name.
id: init-control
#name: My battery

# monitor: no contactor is commanded, and faults are alarms only.
# control: Cellwarden drives the contactors. It needs the native profile, and the contactors below.
mode: control

# What the pack's frames mean: native, a shipped profile, or the path of your own, from this file's folder.
profile: native

# The SocketCAN interface. Without one, `cellwarden run` needs --interface or --log.
interface: can0

cells:
  # nmc, nca, lfp or lead-acid.
  chemistry: lfp
  inSeries: 16
  # Of one cell, or of one group of cells in parallel.
  capacityAh: 100

# These are only typical figures. Replace them with those of your cells' data sheet.
limits:
  chargeCurrentA: 50
  dischargeCurrentA: 100
  # The rest are the defaults for lfp. Discharging stops at empty and charging at full.
  # Beyond min and max lies a critical fault.
  #cellMinV: 2.5
  #cellEmptyV: 2.8
  #cellChargeV: 3.55
  #cellFullV: 3.6
  #cellMaxV: 3.7
  #chargeMinC: 0
  #chargeMaxC: 45
  #dischargeMinC: -20
  #dischargeMaxC: 55

# For control mode, and only examples: give your precharge resistor, the capacitance of the load,
# and the most that the contactors can interrupt.
contactors:
  prechargeOhm: 100
  linkCapacitanceF: 0.002
  breakCurrentA: 200

# The gRPC server. Any address beyond loopback needs tls, and `cellwarden credentials init`.
#grpc:
#  host: 127.0.0.1
#  port: 50051
#  tls: false

# With no servers, a private one is started. Keep a password out of this file: set CELLWARDEN_NATS.
#nats:
#  servers: nats://127.0.0.1:4222
