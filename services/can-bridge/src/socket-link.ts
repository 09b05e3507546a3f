import { type CanFrame, frameKey } from "@cellwarden/can";
import { SocketCanPort } from "@cellwarden/can/socket";
import { type Pack, transmitIds } from "@cellwarden/config";
import { type Log, monotonicS } from "@cellwarden/runtime";
import { bootClock } from "./boot-clock.ts";
import { FrameRateLimiter } from "./frame-rate-limiter.ts";
import type { Link, Traffic } from "./link.ts";
import { routesOf } from "./routes.ts";

/** A SocketCAN interface, and the inverter's own where it has one. */
export class SocketLink implements Link {
  readonly clock = bootClock();
  readonly stampsFrames = true;
  readonly nowS = monotonicS;
  readonly #pack: Pack;
  readonly #name: string;
  readonly #log: Log;
  readonly #port: SocketCanPort;
  readonly #inverterPort: SocketCanPort | undefined;
  readonly #inverterIds: readonly number[];

  constructor(pack: Pack, name: string, log: Log) {
    const inverterName = pack.inverter?.interface ?? name;
    this.#pack = pack;
    this.#name = name;
    this.#log = log;
    this.#port = new SocketCanPort(name);
    this.#inverterPort = inverterName === name ? undefined : new SocketCanPort(inverterName);
    this.#inverterIds = transmitIds(pack, "site-protocols");
  }

  async start(take: (traffic: Traffic) => void, drop: (count: number) => void): Promise<void> {
    // Frames that arrive in one turn of the event loop travel together, and none waits for the next.
    const batch: CanFrame[] = [];
    const limiter = new FrameRateLimiter();
    const onFrame = (frame: CanFrame): void => {
      if (!limiter.admits(1, monotonicS())) drop(1);
      else if (batch.push(frame) === 1) setImmediate(() => take({ frames: batch.splice(0) }));
    };
    // Nothing on the inverter's bus may pass for a measurement of the pack, nor a frame of the pack for the inverter's.
    const routes = routesOf(this.#pack);
    const isFromInverter = ({ id, extended }: CanFrame): boolean =>
      routes.get(frameKey(id, extended))?.topics[0] === "frames.site-protocols";
    await this.#port.start({
      onFrame: this.#inverterPort ? (frame) => isFromInverter(frame) || onFrame(frame) : onFrame,
      onState: (bus) => {
        this.#log.info(`${this.#name} is ${bus}`);
        take({ frames: batch.splice(0), bus });
      },
    });
    try {
      await this.#inverterPort?.start({
        onFrame: (frame) => isFromInverter(frame) && onFrame(frame),
        onState: (state) => this.#log.info(`the inverter's interface is ${state}`),
      });
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  send(frames: CanFrame[]): number {
    const portFor = ({ id, extended }: CanFrame): SocketCanPort =>
      this.#inverterPort && this.#inverterIds.includes(frameKey(id, extended))
        ? this.#inverterPort
        : this.#port;
    return frames.filter((frame) => !portFor(frame).send(frame)).length;
  }

  async stop(): Promise<void> {
    this.#port.stop();
    this.#inverterPort?.stop();
  }
}
