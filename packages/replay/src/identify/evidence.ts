import { type CanFrame, FrameTable, frameKey } from "@cellwarden/can";
import { ReplyReader } from "@cellwarden/can/isotp";
import { type ProfileMessage, QUANTITIES, type Quantity, QuantityReader } from "@cellwarden/can/profile";
import type { Candidate } from "./candidates.ts";

// A pack's voltage does not move by this share from one frame to the next, and other data in its place does.
const VOLTAGE_JUMP = 0.1;

export interface MessageTally {
  readonly entry: ProfileMessage;
  frames: number;
  /** Too short, or with a wrong check. */
  refused: number;
  /** Frames that passed a check and differ from the one before. A frame of zeros passes many a check for ever. */
  proofs: number;
  last?: Uint8Array;
}

export interface ValueTally {
  count: number;
  plausible: number;
  min: number;
  max: number;
  last: number;
  /** The least magnitude. */
  least: number;
}

/** What the frames of one bus show when they are read with one candidate. */
export class Evidence {
  readonly candidate: Candidate;
  readonly messages: readonly MessageTally[];
  /** Without the not-available codes. */
  readonly values = new Map<Quantity, ValueTally>();
  /** How many cell voltages the diagnostic replies gave. */
  repliedCells = 0;
  readonly #replies: ReplyReader | undefined;
  readonly #table: FrameTable<MessageTally>;
  readonly #reader: QuantityReader;

  constructor(candidate: Candidate) {
    const { profile, plausible } = candidate;
    this.candidate = candidate;
    this.messages = profile.messages.map((entry) => ({ entry, frames: 0, refused: 0, proofs: 0 }));
    this.#table = new FrameTable(this.messages.map((tally) => [tally.entry.ids, tally]));
    this.#replies = profile.diagnostics && new ReplyReader(profile.diagnostics, ["cellVoltageV"]);
    this.#reader = new QuantityReader(
      profile,
      QUANTITIES.filter((quantity) => plausible[quantity]),
    );
  }

  /** The profile's own word that this is a pack of another kind. */
  get mismatch(): string | undefined {
    return this.#reader.mismatch;
  }

  // Counters are left out, since a logger that drops or reorders frames does not make it another pack.
  take(frame: CanFrame): void {
    if (frame.error || frame.remote || this.#replies?.read(frame, this.#noteReply)) return;
    const tally = this.#table.get(frameKey(frame.id, frame.extended));
    if (!tally) return;
    tally.frames++;
    const { entry, last } = tally;
    if (entry.isShort(frame.data) || entry.checksum?.matches(frame.data) === false) {
      tally.refused++;
      return;
    }
    if (entry.checksum && !(last && Buffer.compare(last, frame.data) === 0)) tally.proofs++;
    tally.last = frame.data;
    this.#reader.read(frame, this.#note);
  }

  readonly #noteReply = (quantity: Quantity, value: number | undefined): void => {
    if (value !== undefined) this.repliedCells++;
    this.#note(quantity, value);
  };

  readonly #note = (quantity: Quantity, value: number | undefined): void => {
    const span = this.candidate.plausible[quantity];
    if (value === undefined || !span) return;
    const tally = this.values.get(quantity) ?? {
      count: 0,
      plausible: 0,
      min: value,
      max: value,
      last: value,
      least: Infinity,
    };
    this.values.set(quantity, tally);
    const jumps = quantity === "packVoltageV" && Math.abs(value - tally.last) > VOLTAGE_JUMP * value;
    tally.count++;
    if (value >= span[0] && value <= span[1] && !jumps) tally.plausible++;
    tally.min = Math.min(tally.min, value);
    tally.max = Math.max(tally.max, value);
    tally.least = Math.min(tally.least, Math.abs(value));
    tally.last = value;
  };
}
