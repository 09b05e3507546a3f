import type { CanFrame } from "../frame.ts";
import type { Profile } from "../profile/index.ts";
import { FrameType } from "./frame-type.ts";

const PAGES = [0, 1, 2];
const PAGE_BITS = 48;

/** The numbers of the active diagnoses, as pages of bits. */
export class ActiveFaultFrames {
  /** The numbers that are active according to the frames received so far. */
  readonly active = new Set<number>();
  readonly #type: FrameType<"Page" | "Mask">;

  constructor(native: Profile) {
    this.#type = new FrameType(native, "ActiveFaults", ["Page", "Mask"]);
  }

  write(numbers: readonly number[], timeS: number): CanFrame[] {
    return PAGES.map((page) => {
      const onPage = numbers.filter((number) => Math.floor(number / PAGE_BITS) === page);
      const mask = onPage.reduce((bits, number) => bits + 2 ** (number % PAGE_BITS), 0);
      return this.#type.write({ Page: page, Mask: mask }, timeS);
    });
  }

  /** Returns the numbers that this frame newly shows as active. */
  receive(frame: CanFrame): number[] {
    const page = this.#type.read(frame);
    const raised: number[] = [];
    for (let bit = 0; page && bit < PAGE_BITS; bit++) {
      const number = page.Page * PAGE_BITS + bit;
      if (Math.floor(page.Mask / 2 ** bit) % 2 === 0) this.active.delete(number);
      else if (!this.active.has(number)) raised.push(number);
    }
    for (const number of raised) this.active.add(number);
    return raised;
  }
}
