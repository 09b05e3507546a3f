# The gateway's keys that need a site around them. This file is only read, never run.
version: 1
id: fleet
interface: can0
cells: { chemistry: lfp, inSeries: 16, capacityAh: 280 }
limits: { chargeCurrentA: 100, dischargeCurrentA: 140 }
grpc: { port: 50051, tls: mutual, credentials: credentials, fleet: true }
http: { port: 8443, tls: true }
nats:
  servers: [hub-1.example, hub-2.example, hub-3.example]
  replicas: 3
  domain: hub
  caFile: /etc/cellwarden/ca.pem
  certFile: /etc/cellwarden/nats.pem
  keyFile: /etc/cellwarden/nats.key
  credentialsFile: /etc/cellwarden/nats.creds
recorder:
  reserveMegabytes: 64
  gateways: [{ domain: gateway-1, packs: [shed] }]
modbus: { host: 127.0.0.1, port: 502 }
snmp:
  users:
    [{ name: noc, auth: sha512, authPassword: { env: SNMP_AUTH }, privacyPassword: { env: SNMP_PRIVACY } }]
  traps: [{ host: noc.example, user: noc }, { host: noc.example, port: 1162, community: traps }]
  backupLoadA: 40
