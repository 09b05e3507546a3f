import { type CanFrame, keyOf } from "@cellwarden/can";
import { type PortState, SocketCanPort } from "@cellwarden/can/socket";
import { type Pack, transmitIds } from "@cellwarden/config";
import { type Log, monotonicS } from "@cellwarden/runtime";
import { bootClock } from "./boot-clock.ts";
import { FrameRateLimiter } from "./frame-rate-limiter.ts";
import type { Link, Traffic } from "./link.ts";
import { routesOf } from "./routes.ts";

/** A pack's SocketCAN interfaces, and the inverter's own where it has one. */
export class SocketLink implements Link {
  readonly clock = bootClock();
  readonly stampsFrames = true;
  readonly nowS = monotonicS;
  readonly #pack: Pack;
  readonly #names: readonly string[];
  readonly #log: Log;
  readonly #ports: readonly SocketCanPort[];
  readonly #inverterPort: SocketCanPort | undefined;
  readonly #inverterIds: readonly number[];

  /** `names` are the pack's interfaces, by port. */
  constructor(pack: Pack, names: readonly string[], log: Log) {
    const inverterName = pack.inverter?.interface;
    this.#pack = pack;
    this.#names = names;
    this.#log = log;
    this.#ports = names.map((name) => new SocketCanPort(name));
    this.#inverterPort =
      inverterName && inverterName !== names[0] ? new SocketCanPort(inverterName) : undefined;
    this.#inverterIds = transmitIds(pack, "site-protocols");
  }

  async start(take: (traffic: Traffic) => void, drop: (count: number) => void): Promise<void> {
    // Frames that arrive in one turn of the event loop travel together, and none waits for the next.
    const batch: CanFrame[] = [];
    const admitter = (): ((frame: CanFrame) => void) => {
      const limiter = new FrameRateLimiter();
      return (frame) => {
        if (!limiter.admits(1, monotonicS())) drop(1);
        else if (batch.push(frame) === 1) setImmediate(() => take({ frames: batch.splice(0) }));
      };
    };
    // Nothing on the inverter's bus may pass for a measurement of the pack, nor a frame of the pack for the inverter's.
    const routes = routesOf(this.#pack);
    const isFromInverter = (frame: CanFrame): boolean =>
      routes.get(keyOf(frame))?.topics[0] === "frames.site-protocols";
    const states: PortState[] = this.#ports.map(() => "up");
    try {
      for (const [port, socket] of this.#ports.entries()) {
        const admit = admitter();
        await socket.start({
          onFrame: (frame) => {
            if (port > 0) frame.port = port;
            if (!(this.#inverterPort && isFromInverter(frame))) admit(frame);
          },
          onState: (state) => {
            this.#log.info(`${this.#names[port]} is ${state}`);
            states[port] = state;
            take({ frames: batch.splice(0), bus: states.find((each) => each !== "up") ?? "up" });
          },
        });
      }
      const admit = admitter();
      await this.#inverterPort?.start({
        onFrame: (frame) => isFromInverter(frame) && admit(frame),
        onState: (state) => this.#log.info(`the inverter's interface is ${state}`),
      });
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  send(frames: CanFrame[]): number {
    const portFor = (frame: CanFrame): SocketCanPort | undefined =>
      this.#inverterPort && this.#inverterIds.includes(keyOf(frame))
        ? this.#inverterPort
        : this.#ports[frame.port ?? 0];
    return frames.filter((frame) => !portFor(frame)?.send(frame)).length;
  }

  async stop(): Promise<void> {
    for (const port of this.#ports) port.stop();
    this.#inverterPort?.stop();
  }
}
