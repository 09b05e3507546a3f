import { type CanFrame, type FrameTable, keyOf } from "@cellwarden/can";
import type { FrameChecker } from "@cellwarden/can/profile";
import { type Pack, packInfo, transmitIds } from "@cellwarden/config";
import { BridgeStatus, type Command, type Envelope, Relays, type Topic, type Wire } from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { CommandFrames } from "./command-frames.ts";
import { CommandGate } from "./command-gate.ts";
import { type FramesTopic, type Route, routesOf } from "./routes.ts";
import { type Turn, talkersOf } from "./talkers.ts";

export type ClockIdentity = Pick<BridgeStatus, "clockId" | "clockRate"> &
  Partial<Pick<BridgeStatus, "simulated">>;

const TRANSMITTERS = ["thermal", "balancing", "impedance", "site-protocols"] as const;
// A service's frame that is older than this is out of date, and is not sent.
const TRANSMIT_AGE_S = 1;
const MAX_RAW_BATCH = 2000;

/** Stamps, checks and routes what the bus carries, and guards what is put on it. */
export class Bridge implements Core {
  readonly subscriptions: readonly Topic[] = [
    "wire.in",
    "command",
    ...TRANSMITTERS.map((service) => `transmit.${service}` as const),
  ];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #keepsStamps: boolean;
  readonly #hasOnePort: boolean;
  readonly #routes: FrameTable<Route>;
  readonly #checkers: readonly FrameChecker[];
  readonly #gate: CommandGate;
  readonly #commands: CommandFrames;
  readonly #allowed: Map<Topic, number[]>;
  readonly #status: BridgeStatus;
  readonly #talkers: readonly Turn[];
  readonly #ticksPerHeartbeat: number;
  #ticks = 0;
  #raw: CanFrame[] = [];

  constructor(pack: Pack, clock: ClockIdentity, keepsStamps = false) {
    const heartbeatS = 2 * pack.timing.commandS;
    this.#talkers = talkersOf(pack);
    this.#ticksPerHeartbeat = Math.max(
      1,
      ...this.#talkers.map(({ periodS }) => Math.ceil(heartbeatS / periodS)),
    );
    this.tickS = heartbeatS / this.#ticksPerHeartbeat;
    this.#pack = pack;
    this.#keepsStamps = keepsStamps;
    this.#hasOnePort = pack.devices.every(({ port }) => !port);
    this.#routes = routesOf(pack);
    this.#checkers = [...new Set(this.#routes.values().map(({ checker }) => checker))];
    this.#gate = new CommandGate(pack.timing);
    this.#commands = new CommandFrames(pack);
    this.#allowed = new Map(TRANSMITTERS.map((name) => [`transmit.${name}`, transmitIds(pack, name)]));
    this.#status = BridgeStatus.create({ packId: pack.id, pack: packInfo(pack), ...clock });
  }

  receive(envelope: Envelope, { packS }: Instant): readonly Envelope[] {
    if (envelope.topic === "wire.in") return this.#take(envelope.message, packS);
    if (envelope.topic === "command") return this.#sendCommand(envelope.message, packS);
    return "frames" in envelope.message
      ? this.#sendAllowed(envelope.topic, envelope.message.frames, packS)
      : NOTHING;
  }

  tick({ packS }: Instant): readonly Envelope[] {
    const due = this.#talkers.map(({ talker }) => talker.next(packS));
    const said = this.#say(due, packS);
    return this.#ticks++ % this.#ticksPerHeartbeat === 0 ? [...this.#heartbeat(packS), ...said] : said;
  }

  /** For the shell, which alone learns whether the interface took a frame. */
  countFailedSends(count: number): void {
    this.#status.failedSends += count;
  }

  countFloodFrames(count: number): void {
    this.#status.floodFrames += count;
  }

  #heartbeat(packS: number): readonly Envelope[] {
    const total = (count: keyof FrameChecker["counts"]): number =>
      this.#checkers.reduce((sum, { counts }) => sum + counts[count], 0);
    const status = {
      ...this.#status,
      stampS: packS,
      supervisorId: this.#gate.ownerId(packS),
      leaseLapsed: this.#gate.hasLapsed(packS) || !this.#commands.canClose(packS),
      unreadyDevices: this.#commands.unreadyDevices,
      crcErrors: total("crcErrors"),
      counterErrors: total("counterErrors"),
      lostFrames: total("lostFrames"),
      shortFrames: total("shortFrames"),
    };
    return [{ topic: "bridge", message: status }, ...this.#flushRaw()];
  }

  // The frames are handed over to the bridge, which stamps them in place to spare a copy of each.
  #take({ frames, bus }: Wire, nowS: number): readonly Envelope[] {
    const batches: Envelope<FramesTopic>[] = [];
    for (const frame of frames) {
      if (!this.#keepsStamps) frame.timeS = nowS;
      this.#raw.push(frame);
      if (frame.error) this.#status.errorFrames++;
      else if (!frame.remote) this.#route(frame, batches);
    }
    this.#status.receivedFrames += frames.length;
    if (bus) this.#status.bus = bus;
    // One interface's frames do not show that another is back.
    else if (batches.length > 0 && (this.#hasOnePort || this.#status.bus === "unknown"))
      this.#status.bus = "up";
    const taken = this.#talkers.length === 0 ? batches : [...batches, ...this.#answer(frames, nowS)];
    return this.#raw.length < MAX_RAW_BATCH ? taken : [...taken, ...this.#flushRaw()];
  }

  #route(frame: CanFrame, batches: Envelope<FramesTopic>[]): void {
    const route = this.#routes.get(keyOf(frame));
    if (route?.checker.check(frame) !== "good") return;
    for (const device of this.#commands.listeners) device.hear(frame);
    for (const topic of route.topics) {
      const batch = batches.find((each) => each.topic === topic);
      if (batch) batch.message.frames.push(frame);
      else batches.push({ topic, message: { packId: this.#pack.id, frames: [frame] } });
    }
  }

  /** Only the answer to a talker's latest frame is still wanted. */
  #answer(frames: readonly CanFrame[], nowS: number): readonly Envelope[] {
    const answers = this.#talkers.map(({ talker, keys }) => {
      let answer: CanFrame | undefined;
      for (const frame of frames)
        if (keys.includes(keyOf(frame)) && !frame.error && !frame.remote) answer = talker.hear(frame, nowS);
      return answer;
    });
    return this.#say(answers, nowS);
  }

  /** Our own requests are routed like another tester's. */
  #say(due: readonly (CanFrame | undefined)[], nowS: number): readonly Envelope[] {
    const frames = due.flatMap((frame) => (frame ? { ...frame, timeS: nowS } : []));
    const batches: Envelope<FramesTopic>[] = [];
    for (const frame of frames) this.#route(frame, batches);
    return [...batches, ...this.#send(frames)];
  }

  #sendCommand(command: Command, nowS: number): readonly Envelope[] {
    const admission = this.#gate.admit(command, nowS);
    if (admission === "refused") this.#status.refused++;
    if (admission === "refused" || admission === "other-supervisor") return NOTHING;
    const allowed = admission === "passed" ? command : { ...command, relays: Relays.create() };
    return this.#send(this.#commands.encode(allowed, nowS));
  }

  #sendAllowed(topic: Topic, frames: readonly CanFrame[], nowS: number): readonly Envelope[] {
    const ids = this.#allowed.get(topic) ?? [];
    const maxAgeS = Math.max(TRANSMIT_AGE_S, this.#pack.timing.commandAgeS);
    const permitted = frames.filter(
      (frame) =>
        ids.includes(keyOf(frame)) &&
        !(frame.port || frame.remote || frame.error || frame.fd) &&
        frame.data.length <= 8 &&
        nowS - frame.timeS <= maxAgeS,
    );
    this.#status.refused += frames.length - permitted.length;
    return this.#send(permitted.map((frame) => ({ ...frame, timeS: nowS })));
  }

  #send(frames: CanFrame[]): readonly Envelope[] {
    if (frames.length === 0) return NOTHING;
    this.#status.sentFrames += frames.length;
    this.#raw.push(...frames);
    return [{ topic: "wire.out", message: { packId: this.#pack.id, frames } }];
  }

  #flushRaw(): readonly Envelope[] {
    const frames = this.#raw;
    this.#raw = [];
    // A frame can have arrived before one that was sent while it waited.
    if (this.#keepsStamps) frames.sort((a, b) => a.timeS - b.timeS);
    return frames.length === 0
      ? NOTHING
      : [{ topic: "frames.all", message: { packId: this.#pack.id, frames } }];
  }
}

export const canBridge: CoreDefinition = {
  name: "can-bridge",
  runsFor: () => true,
  create: ({ pack }) => new Bridge(pack, { clockId: "virtual", clockRate: 1, simulated: true }),
};
