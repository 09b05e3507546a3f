import { packFromProfile } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import { trusted } from "@cellwarden/proto";
import { VirtualCluster } from "@cellwarden/runtime";

const hex = (bytes) => Buffer.from(bytes).toString("hex").toUpperCase();

/** From candump's notation, such as `79B#022102`. */
export function frameOf(text: string, timeS = 0) {
  const [id, data] = text.split("#");
  const flags = { extended: id.length > 3, fd: false, remote: false, error: false };
  return { timeS, id: Number.parseInt(id, 16), ...flags, data: Buffer.from(data, "hex") };
}

/** Cuts a payload of more than seven bytes into ISO-TP frames. */
export function longReply(id: string, payload: number[]) {
  const frames = [[0x10 | (payload.length >> 8), payload.length & 0xff, ...payload.slice(0, 6)]];
  for (let at = 6; at < payload.length; at += 7)
    frames.push([0x20 | (frames.length % 16), ...payload.slice(at, at + 7)]);
  return frames.map((bytes) => `${id}#${hex(bytes).padEnd(16, "F")}`);
}

/** Every cell differs, so that one in another's place shows. */
export const cellMv = (cell: number) => 3700 + cell;
export const CELLS_V = Array.from({ length: 96 }, (_, cell) => cellMv(cell) / 1000);
const word = (value: number) => [value >> 8, value & 0xff];

export const LEAF_CELLS = longReply("7BB", [
  0x61,
  2,
  ...CELLS_V.flatMap((_, cell) => word(cellMv(cell))),
  0,
  0,
  0,
  0,
]);
export const leafTemperatures = (lastC: number) =>
  longReply("7BB", [0x61, 4, 2, 0, 12, 2, 0, 13, 0xff, 0xff, 0xff, 2, 0, lastC & 0xff, 12, 0]);

/** Gives the frames that follow one from a tester, each with its delay. */
type Responder = (request: string) => [delayS: number, frame: string][];

/** As recorded: the first frame after 7 ms, and the rest 10 ms apart once they are asked for. */
export function leafResponder(lastC = () => 14): Responder {
  let rest: string[] = [];
  return (request) => {
    if (request.startsWith("79B#30")) return rest.splice(0).map((frame, at) => [0.01 * (at + 1), frame]);
    if (!request.startsWith("79B#")) return [];
    const [first, ...others] = request.startsWith("79B#022102") ? LEAF_CELLS : leafTemperatures(lastC());
    rest = others;
    return [[0.007, first]];
  };
}

/** As recorded: it often puts its answer off, and its result does not name the cell. */
export function i3Responder(): Responder {
  let [cell, count] = [0, 0];
  return (request) => {
    const isPick = request.startsWith("6F4#07053101AD6E");
    if (isPick) cell = Number.parseInt(request.slice(-2), 16) - 1;
    const answer = isPick ? "607#F4047101AD6E" : `607#F4067103AD6E${hex(word(cellMv(cell)))}`;
    return count++ % 3 === 0
      ? [
          [0.05, "607#F4037F3178"],
          [0.1, answer],
        ]
      : [[0.06, answer]];
  };
}

/** All services on the virtual clock, with a pack that answers what they send. */
export class DiagnosticBench {
  readonly sent: { atS: number; frame: string }[] = [];
  readonly faults: string[] = [];
  readonly cluster: VirtualCluster;
  readonly latest = {};
  respond: Responder;
  readonly #packId: string;
  #due: [atS: number, frame: string][] = [];

  constructor(profile: string, keys: object, respond: Responder) {
    const pack = packFromProfile(profile, keys);
    this.#packId = pack.id;
    this.respond = respond;
    this.cluster = new VirtualCluster(pack, CORES);
    for (const topic of ["cells", "hv", "thermal", "supervisor"])
      this.cluster.listen(topic, (message) => Object.assign(this.latest, { [topic]: message }));
    this.cluster.listen("event", ({ kind, fault }) => {
      if (kind === "fault-raised") this.faults.push(fault.code);
    });
    this.cluster.listen("wire.out", ({ frames }) => {
      for (const { id, data, timeS } of frames) {
        const frame = `${id.toString(16).toUpperCase()}#${hex(data)}`;
        this.sent.push({ atS: timeS, frame });
        this.#schedule(this.respond(frame));
      }
    });
  }

  get cellsV() {
    return this.latest.cells.voltagesV.map(trusted);
  }

  /** Another node sends a frame, and the pack answers it. */
  hear(frame: string) {
    this.#schedule([[0, frame], ...this.respond(frame)]);
  }

  /** `broadcast` is asked every 0.1 s for the frames that the pack sends unasked. */
  runTo(endS: number, broadcast: (step: number) => string[] = () => []) {
    for (let step = Math.round(100 * this.cluster.now.packS) + 1; step <= 100 * endS; step++) {
      this.cluster.advanceTo(step / 100);
      const isDue = ([atS]) => atS <= step / 100 + 1e-6;
      const due = this.#due.filter(isDue).map(([, frame]) => frame);
      this.#due = this.#due.filter((each) => !isDue(each));
      const frames = [...due, ...(step % 10 === 0 ? broadcast(step / 10) : [])].map((text) => frameOf(text));
      if (frames.length > 0)
        this.cluster.publish({ topic: "wire.in", message: { packId: this.#packId, frames } });
    }
  }

  #schedule(frames: ReturnType<Responder>) {
    for (const [delayS, frame] of frames) this.#due.push([this.cluster.now.packS + delayS, frame]);
  }
}
