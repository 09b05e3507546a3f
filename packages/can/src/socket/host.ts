import { readFileSync } from "node:fs";
import { InputError, messageOf } from "@cellwarden/input";

export interface RawFrame {
  id: number;
  ext?: boolean;
  rtr?: boolean;
  err?: boolean;
  data: Uint8Array;
  /** When the kernel received it, in wall time. */
  ts_sec?: number;
  ts_usec?: number;
}

/** The part of the `socketcan` package's channel that we use. */
export interface Channel {
  addListener(event: "onMessage" | "onStopped", listener: (frame: RawFrame) => void): void;
  start(): void;
  stop(): void;
  /** Both return a negative number on failure. */
  send(frame: RawFrame): number;
  sendFD(frame: RawFrame): number;
}

export interface Link {
  /** Changes when the interface is removed and made again. */
  readonly index: number;
  readonly isCan: boolean;
  readonly up: boolean;
  /** A CAN controller loses its carrier in bus-off. */
  readonly carrier: boolean;
  /** By the kernel's count. */
  readonly receivedFrames: number;
}

/** What a port needs of the operating system. */
export interface CanHost {
  /** Gives a function that opens a channel, and throws if the interface is missing. */
  loadDriver(): Promise<(name: string) => Channel>;
  hasInterface(name: string): boolean;
  /** Undefined if the interface is missing, or if sysfs is hidden or shows another network namespace. */
  readLink(name: string): Link | undefined;
}

interface Library {
  createRawChannelWithOptions(
    name: string,
    options: { non_block_send: boolean; timestamps: boolean },
  ): Channel;
}

// Pinned to 4.0.7, the last release for Node 20. Later ones require Node 22, and npm silently skips an optional
// package whose engine does not match. socket-can-port.ts also works around this release's native code, so run the
// vcan tests after any upgrade (docs/tests.md).
// The name is in a variable, so that the sources compile where the optional package is absent.
const LIBRARY = "socketcan";
const ARPHRD_CAN = 280;
const IFF_UP = 1;

export const linuxHost: CanHost = {
  async loadDriver(): Promise<(name: string) => Channel> {
    try {
      const library: Library = (await import(LIBRARY)).default;
      // A blocking send would stop the event loop for good on a bus with no other node.
      return (name) => library.createRawChannelWithOptions(name, { non_block_send: true, timestamps: true });
    } catch (error) {
      throw new InputError(
        `CAN interfaces need the optional package socketcan, which did not load: ${messageOf(error).split("\n")[0]}\n` +
          `It is compiled for one Node version at installation. Install build-essential and python3, ` +
          `then install Cellwarden again under Node ${process.versions.node}. ` +
          `With npm 12 or later, add --allow-scripts=socketcan to \`npm install --global\`.`,
      );
    }
  },

  hasInterface(name: string): boolean {
    const rows = readOptional("/proc/self/net/dev")?.split("\n") ?? [];
    return rows.some((row) => row.trimStart().startsWith(`${name}:`));
  },

  readLink(name: string): Link | undefined {
    const read = (field: string): number => Number(readOptional(`/sys/class/net/${name}/${field}`));
    const index = read("ifindex");
    if (Number.isNaN(index)) return undefined;
    const up = (read("flags") & IFF_UP) !== 0;
    return {
      index,
      isCan: read("type") === ARPHRD_CAN,
      up,
      carrier: read("carrier") === 1,
      receivedFrames: read("statistics/rx_packets"),
    };
  },
};

function readOptional(file: string): string | undefined {
  try {
    return readFileSync(file, "latin1");
  } catch {
    return undefined;
  }
}
