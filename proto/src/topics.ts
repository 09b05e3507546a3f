import * as messages from "../generated/messages.ts";
import type { Codec } from "./codec.ts";

const { Demand, Frames, SavedState, ServiceReport } = messages;

/** Every topic of a pack, with its message. The NATS subject is `cellwarden.v1.<pack id>.<topic>`. */
export const TOPICS = {
  // From the bridge: each service's own checked frames, and all raw ones, sent and received.
  "frames.hv-sensing": Frames,
  "frames.thermal": Frames,
  "frames.soc": Frames,
  "frames.balancing": Frames,
  "frames.impedance": Frames,
  "frames.supervisor": Frames,
  "frames.site-protocols": Frames,
  "frames.all": Frames,
  bridge: messages.BridgeStatus,

  // State, from the service of that name.
  hv: messages.HvState,
  cells: messages.CellState,
  thermal: messages.ThermalState,
  soc: messages.SocState,
  balancing: messages.BalancingState,
  impedance: messages.ImpedanceState,
  "impedance-result": messages.ImpedanceResult,
  supervisor: messages.SupervisorStatus,
  lifetime: messages.LifetimeState,
  usage: messages.Usage,
  inverter: messages.InverterState,
  bank: messages.BankState,
  "cell-drift": ServiceReport,
  recorder: ServiceReport,
  "site-protocols": ServiceReport,

  // To the supervisor.
  "demand.hv-sensing": Demand,
  "demand.thermal": Demand,
  "demand.balancing": Demand,
  "demand.impedance": Demand,
  request: messages.Request,
  outcome: messages.Outcome,
  event: messages.Event,

  // From a supervisor to those of the other strings of its bank.
  string: messages.StringStatus,

  // To the bridge.
  command: messages.Command,
  "transmit.thermal": Frames,
  "transmit.balancing": Frames,
  "transmit.impedance": Frames,
  "transmit.site-protocols": Frames,

  "saved.supervisor": SavedState,
  "saved.soc": SavedState,
  "saved.cell-drift": SavedState,
  "saved.lifetime": SavedState,
  "saved.balancing": SavedState,
  "saved.impedance": SavedState,

  // The bridge's side of the CAN bus. It crosses NATS only for a simulated pack that has no vcan.
  "wire.in": messages.Wire,
  "wire.out": messages.Wire,
  inject: messages.Injection,
} as const;

export type Topic = keyof typeof TOPICS;
export type MessageOf<T extends Topic> = ReturnType<(typeof TOPICS)[T]["decode"]>;

/** A message and its topic. Receivers may share one envelope, so they never change it. */
export type Envelope<T extends Topic = Topic> = { [Each in T]: { topic: Each; message: MessageOf<Each> } }[T];

export function codecOf<T extends Topic>(topic: T): Codec<MessageOf<T>> {
  return TOPICS[topic] as Codec<MessageOf<T>>;
}

/** `packId` may be `*`, to subscribe to every pack. */
export function subjectOf(packId: string, topic: Topic): string {
  return `cellwarden.v1.${packId}.${topic}`;
}
