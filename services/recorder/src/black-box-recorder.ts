import { randomBytes } from "node:crypto";
import { dirname, resolve } from "node:path";
import { promisify } from "node:util";
import { deflate } from "node:zlib";
import type { GatewaySettings, Pack } from "@cellwarden/config";
import { headRecord, partRecord } from "@cellwarden/history";
import type { BlackBox, Fault } from "@cellwarden/proto";
import type { StreamRecord } from "@cellwarden/runtime";

interface Batch {
  readonly stampS: number;
  /** An encoded `Frames` message. Joined end to end, several of them decode as one. */
  readonly bytes: Uint8Array;
}

interface Recording {
  box: BlackBox;
  readonly startS: number;
  endS: number;
  unwritten: Batch[];
  writtenS: number;
  parts: number;
}

// About 45 s of a full 1 Mbit/s bus.
const MAX_RING_BYTES = 8e6;
// Well under the 1 MB that a NATS server takes by default, even if it does not compress at all.
const PART_BYTES = 500_000;
const WRITE_EVERY_S = 1;
// A cell model, and a thermistor's table.
const PATH_KEYS = ["model", "table"];

/** Keeps a pack's last raw frames, and stores them around each critical fault. Times are on the pack's clock. */
export class BlackBoxRecorder {
  readonly #pack: Pack;
  readonly #settings: GatewaySettings["recorder"]["blackBox"];
  readonly #post: (record: StreamRecord) => void;
  #ring: Batch[] = [];
  #ringBytes = 0;
  #recording: Recording | undefined;
  #writing = Promise.resolve();

  constructor(
    pack: Pack,
    settings: GatewaySettings["recorder"]["blackBox"],
    post: (record: StreamRecord) => void,
  ) {
    this.#pack = pack;
    this.#settings = settings;
    this.#post = post;
  }

  hear(bytes: Uint8Array, nowS: number): void {
    // The copy lets go of the socket's much larger buffer.
    const batch = { stampS: nowS, bytes: new Uint8Array(bytes) };
    this.#ring.push(batch);
    this.#ringBytes += bytes.length;
    for (let oldest = this.#ring[0]; oldest; oldest = this.#ring[0]) {
      if (this.#ringBytes <= MAX_RING_BYTES && nowS - oldest.stampS <= this.#settings.beforeS) break;
      this.#ringBytes -= oldest.bytes.length;
      this.#ring.shift();
    }
    this.#recording?.unwritten.push(batch);
    this.tick(nowS);
  }

  /** A fault that follows closely on another joins its black box. */
  keep(fault: Fault, nowS: number): void {
    const { beforeS, afterS } = this.#settings;
    if (this.#recording && nowS - this.#recording.startS > beforeS) this.#finish(this.#recording);
    const box = { id: idAt(fault.unixS), packId: this.#pack.id, faults: [], packJson: keysOf(this.#pack) };
    this.#recording ??= {
      box,
      startS: nowS,
      endS: nowS,
      unwritten: [...this.#ring],
      writtenS: nowS,
      parts: 0,
    };
    const recording = this.#recording;
    recording.box = { ...recording.box, faults: [...recording.box.faults, fault] };
    recording.endS = nowS + afterS;
    this.#post(headRecord(recording.box));
    // What led up to the fault is written at once, since the fault may yet take the gateway's power.
    this.#write(recording, false);
  }

  tick(nowS: number): void {
    const recording = this.#recording;
    if (!recording) return;
    if (nowS >= recording.endS) this.#finish(recording);
    else if (nowS - recording.writtenS >= WRITE_EVERY_S) {
      recording.writtenS = nowS;
      this.#write(recording, false);
    }
  }

  /** Ends a recording and forgets the ring, as when the pack's clock starts anew. Resolves once all is posted. */
  reset(): Promise<void> {
    if (this.#recording) this.#finish(this.#recording);
    this.#ring = [];
    this.#ringBytes = 0;
    return this.#writing;
  }

  #finish(recording: Recording): void {
    this.#write(recording, true);
    this.#recording = undefined;
  }

  #write(recording: Recording, isEnd: boolean): void {
    const groups: Uint8Array[][] = [[]];
    let size = 0;
    for (const { bytes } of recording.unwritten.splice(0)) {
      if (size + bytes.length > PART_BYTES) {
        groups.push([]);
        size = 0;
      }
      size += bytes.length;
      groups.at(-1)?.push(bytes);
    }
    for (const group of groups) {
      const part = { index: recording.parts++, last: isEnd && group === groups.at(-1) };
      // Compressing runs on another thread, since the supervisor may share this one.
      this.#writing = this.#writing.then(async () => {
        const frames = await promisify(deflate)(Buffer.concat(group));
        this.#post(partRecord(recording.box, { ...part, frames }));
      });
    }
  }
}

/** Such as 20300101-120000-3fa9: the time in UTC, and a suffix because a wall clock can show a time twice. */
function idAt(unixS: number): string {
  const time = new Date(unixS * 1000).toISOString().replace(/[-:]|\..*/g, "");
  return `${time.replace("T", "-")}-${randomBytes(2).toString("hex")}`;
}

function keysOf({ source, file }: Pack): string {
  // The exported pack file lies in another folder than this one. A bare profile is a shipped one's name.
  return JSON.stringify(source, (key, value) => {
    const isPath =
      typeof value === "string" && (key === "profile" ? /[./]/.test(value) : PATH_KEYS.includes(key));
    return isPath ? resolve(dirname(file), value) : value;
  });
}
