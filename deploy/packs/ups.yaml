# A data centre's UPS string: 192 lead-acid cells of 2 V and 800 Ah, on float charge.
# The UPS owns the breaker. Cellwarden watches, and switches only the impedance board's relays.
version: 1
id: ups
name: Example UPS string
site: Hall A
mode: monitor
cells: { chemistry: lead-acid, inSeries: 192, capacityAh: 800, perModule: 24 }
limits: { chargeCurrentA: 160, dischargeCurrentA: 1200 }
timing: { fastS: 0.1, cellsS: 1, temperaturesS: 2, commandS: 0.1, leaseS: 0.5, staleS: 1 }
impedance:
  enabled: true
  # The maker's figure for a new cell. Without it, each cell's baseline is learned from its first readings.
  baselineOhm: 0.0003
simulation: { load: float, socPercent: 100, socSpreadPercent: 0.1 }
