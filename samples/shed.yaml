# A pack file for my-pack.log. The profile gives the cells and the currents, and this file tightens one limit.
version: 1
id: shed
profile: my-pack.yaml
limits:
  dischargeCurrentA: 80
