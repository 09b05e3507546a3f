import { type CanFrame, keyOf } from "../frame.ts";
import { FrameTable } from "../frame-table.ts";
import { AliveCounterCheck } from "./alive-counter-check.ts";
import type { Profile } from "./profile.ts";
import type { ProfileMessage } from "./profile-message.ts";

export type Verdict = "good" | "bad-crc" | "repeated" | "short";

export interface FrameCounts {
  crcErrors: number;
  counterErrors: number;
  lostFrames: number;
  shortFrames: number;
}

/** Checks the length, CRC and counter of one bus's frames, in the order in which they came. */
export class FrameChecker {
  readonly counts: FrameCounts = { crcErrors: 0, counterErrors: 0, lostFrames: 0, shortFrames: 0 };
  readonly #checks: FrameTable<{ entry: ProfileMessage; counterCheck: AliveCounterCheck | undefined }>;

  constructor({ messages }: Pick<Profile, "messages">) {
    this.#checks = new FrameTable(
      messages.map((entry) => [
        entry.ids,
        { entry, counterCheck: entry.counter && new AliveCounterCheck(entry.counter) },
      ]),
    );
  }

  /** A frame that the profile does not know is good. So is one that follows a gap, which is counted. */
  check(frame: CanFrame): Verdict {
    const check = this.#checks.get(keyOf(frame));
    if (!check || frame.remote || frame.error) return "good";
    const { entry, counterCheck } = check;
    if (entry.isShort(frame.data)) {
      this.counts.shortFrames++;
      return "short";
    }
    if (entry.checksum && !entry.checksum.matches(frame.data)) {
      this.counts.crcErrors++;
      return "bad-crc";
    }
    const lost = counterCheck ? counterCheck.follow(frame.data, frame.timeS) : 0;
    if (lost < 0) {
      this.counts.counterErrors++;
      return "repeated";
    }
    this.counts.lostFrames += lost;
    return "good";
  }
}
