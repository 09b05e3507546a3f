import { InputError } from "@cellwarden/input";
import type { CanFrame } from "../frame.ts";
import { ArrivalClock } from "./arrival-clock.ts";
import { type CanHost, type Channel, linuxHost, type RawFrame } from "./host.ts";
import { ReaderWatch } from "./reader-watch.ts";

export type PortState = "up" | "down" | "bus-off";

export interface PortListener {
  /** Error frames come here too. `timeS` is when the kernel received it, on the system's monotonic clock. */
  onFrame(frame: CanFrame): void;
  /** Called once with the state at the start, and then at every change. */
  onState(state: PortState): void;
}

const WATCH_INTERVAL_MS = 200;
const BUS_OFF_WATCHES = 5;
// Bits in the id of an error frame, from linux/can/error.h.
const ERROR_BUS_OFF = 0x040;
const ERROR_RESTARTED = 0x100;
const NO_DATA = new Uint8Array(0);

/** A SocketCAN interface, which may go down, vanish and come back while the port is open. */
export class SocketCanPort {
  readonly #name: string;
  readonly #host: CanHost;
  readonly #clock = new ArrivalClock();
  #session: { listener: PortListener; open(name: string): Channel; timer: NodeJS.Timeout } | undefined;
  readonly #reader = new ReaderWatch();
  #busOffWatches = 0;
  #stopped = false;
  #channel: Channel | undefined;
  #linkIndex: number | undefined;
  #state: PortState | undefined;

  constructor(interfaceName: string, host: CanHost = linuxHost) {
    this.#name = interfaceName;
    this.#host = host;
  }

  /** The interface must exist. If it is down, the port waits for it. */
  async start(listener: PortListener): Promise<void> {
    const name = this.#name;
    if (!this.#host.hasInterface(name)) throw new InputError(howToCreate(name));
    if (this.#host.readLink(name)?.isCan === false) {
      throw new InputError(`${name} is not a CAN interface; \`ip -details link\` shows the kind of each`);
    }
    this.#stopped = false;
    const open = await this.#host.loadDriver();
    if (this.#stopped) return;
    this.#session = { listener, open, timer: setInterval(() => this.#watch(), WATCH_INTERVAL_MS) };
    if (this.#connect()) return;
    if (this.#host.readLink(name)?.up === false) return this.#enter("down");
    this.stop();
    throw new InputError(
      `cannot open a CAN socket on ${name}; load the module can-raw, and allow AF_CAN in any sandbox`,
    );
  }

  /** Never blocks. False means that the frame was not queued: it is invalid, or the bus cannot take it now. */
  send({ id, extended, fd, remote, error, data }: CanFrame): boolean {
    // The library copies without a bound, so a long frame would overwrite its stack.
    const valid = !error && data.length <= (fd ? 64 : 8) && id >= 0 && id <= (extended ? 0x1fff_ffff : 0x7ff);
    if (!valid || !this.#channel || this.#state === "bus-off") return false;
    const raw = { id, ext: extended, rtr: remote, data };
    const isQueued = (fd ? this.#channel.sendFD(raw) : this.#channel.send(raw)) >= 0;
    if (isQueued) this.#reader.noteSent();
    return isQueued;
  }

  stop(): void {
    this.#stopped = true;
    clearInterval(this.#session?.timer);
    this.#session = undefined;
    this.#state = undefined;
    this.#disconnect();
  }

  // The library misses a loss of the interface when a read or write takes the socket's error first.
  #watch(): void {
    if (!this.#channel) return void this.#connect();
    const link = this.#host.readLink(this.#name);
    if (link?.index !== this.#linkIndex || link?.up === false) {
      this.#disconnect();
      this.#enter("down");
      return;
    }
    // Some drivers, such as the MCP2515's, keep their carrier in bus-off and never announce its end. So sending is
    // tried again, and a controller that is still off the bus says so anew.
    this.#busOffWatches = this.#state === "bus-off" && link?.carrier !== false ? this.#busOffWatches + 1 : 0;
    // Without sysfs, a channel that has stayed open is the only sign that the interface is up.
    if (this.#state !== "bus-off" || this.#busOffWatches >= BUS_OFF_WATCHES) this.#enter("up");
    if (!this.#reader.hasDied(link?.receivedFrames)) return;
    this.#disconnect();
    if (!this.#connect()) this.#enter("down");
  }

  #connect(): boolean {
    const link = this.#host.readLink(this.#name);
    // The library closes a socket only at garbage collection, so none is opened while the interface is known to be
    // down.
    if (!this.#session || link?.up === false) return false;
    let channel: Channel;
    try {
      channel = this.#session.open(this.#name);
    } catch {
      return false;
    }
    channel.addListener("onMessage", (raw) => {
      if (channel === this.#channel) this.#receive(raw);
    });
    channel.addListener("onStopped", () => {
      // The library frees a stopped channel's handles on the next turn, and it must not be collected before.
      setTimeout(() => channel, 1).unref();
      if (channel !== this.#channel) return;
      this.#channel = undefined;
      this.#enter("down");
    });
    this.#channel = channel;
    this.#linkIndex = link?.index;
    this.#reader.noteOpened();
    channel.start();
    if (link) this.#enter(link.carrier ? "up" : "bus-off");
    return true;
  }

  #disconnect(): void {
    const channel = this.#channel;
    this.#channel = undefined;
    channel?.stop();
  }

  #receive(raw: RawFrame): void {
    const { id, ext = false, rtr = false, err = false, data } = raw;
    this.#reader.noteReceived();
    if (!err || id & ERROR_RESTARTED) this.#enter("up");
    else if (id & ERROR_BUS_OFF) this.#enter("bus-off");
    this.#session?.listener.onFrame({
      timeS: this.#clock.arrivalS(raw),
      id,
      extended: ext,
      // The library does not pass the kernel's mark on, so a short FD frame looks like a classic one.
      fd: data.length > 8,
      remote: rtr,
      error: err,
      data: rtr ? NO_DATA : data,
    });
  }

  #enter(state: PortState): void {
    if (state === this.#state) return;
    this.#state = state;
    this.#session?.listener.onState(state);
  }
}

function howToCreate(name: string): string {
  return [
    `there is no CAN interface ${name}. Create a virtual one with`,
    `  sudo ip link add dev ${name} type vcan && sudo ip link set ${name} up`,
    "or plug in an adapter, find its name with `ip link show type can`, and start it with",
    "  sudo ip link set can0 up type can bitrate 500000 restart-ms 100",
  ].join("\n");
}
