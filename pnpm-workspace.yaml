packages:
  - proto
  - packages/*
  - services/*
  - test
  - tools

# The root manifest is the published one and stays free of development dependencies, so that
# npm can install it from git. What every test needs is hoisted from tools/ instead.
publicHoistPattern:
  - vitest
  - fast-check
  - "@types/node"

# Optional packages are judged against the toolchain, or pnpm would skip them on Node 20.
nodeVersion: 24.21.0

allowBuilds:
  "@bufbuild/buf": true
  esbuild: true
  node: true
  protobufjs: true
  socketcan: true
  "@serialport/bindings-cpp": false
  cpu-features: false
  ssh2: false
