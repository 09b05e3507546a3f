# The balancer board, flyback or shunt.
version: 1
dbc: balancer.dbc

messages:
  BalancerPower: &guarded
    periodS: 0.5
    crc: &crc { signal: Crc, polynomial: 0x1d, initial: 0xff, finalXor: 0xff, bytes: [0, 6], includeId: true }
    counter: &counter { signal: Counter }
  BalancerDuties: *guarded
  BalancerStatus: { periodS: 0.25, crc: *crc, counter: *counter }
