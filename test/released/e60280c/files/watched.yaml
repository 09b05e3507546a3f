# The cells of shed.yaml behind another maker's BMS, with a profile and a cell model of the user's own.
version: 1
id: shed
profile: profile.yaml
timing: { staleS: 10 }
soc: { model: model.json }
grpc: { port: 0 }
http: { port: 0 }
