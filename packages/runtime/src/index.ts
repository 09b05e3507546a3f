export { answer, type Reply } from "./answer.ts";
export {
  type Core,
  type CoreContext,
  type CoreDefinition,
  type Instant,
  NOTHING,
  type Overheard,
  save,
  serves,
} from "./core.ts";
export { CoreService } from "./core-service.ts";
export { findProgram } from "./find-program.ts";
export { freeMegabytesAt } from "./free-space.ts";
export { instantAt, LiveCore } from "./live-core.ts";
export {
  createLog,
  LOG_FORMATS,
  LOG_LEVELS,
  type Log,
  type LogEntry,
  type LogStyle,
  setLogSink,
  standardErrorSink,
  writeLog,
} from "./log.ts";
export { logEvent } from "./log-event.ts";
export { connectionOptions } from "./nats/connection-options.ts";
export { EmbeddedServer, embeddedAddress, FolderInUse } from "./nats/embedded-server.ts";
export { NatsBus } from "./nats/nats-bus.ts";
export { describeFailure, type StreamRecord } from "./nats/outbox.ts";
export { findNatsServer } from "./nats/server-process.ts";
export { StoreServer } from "./nats/store-server.ts";
export { monotonicS, PackClock } from "./pack-clock.ts";
export { mayRaisePriority, raisePriority, SAFETY_NICE } from "./priority.ts";
export { type Service, ServiceGroup } from "./service.ts";
export type { ServiceContext } from "./service-context.ts";
export { spawnDependent } from "./spawn-dependent.ts";
export { StateFiles, statePath, writeDurably } from "./state-files.ts";
export { VirtualCluster } from "./virtual-cluster.ts";
