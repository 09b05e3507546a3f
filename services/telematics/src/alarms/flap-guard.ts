import { z } from "zod";
import { type Alarm, alarmSchema, isFollowUp } from "./alarm.ts";

const WINDOW_S = 600;
const RAISES_PER_WINDOW = 5;

const windowSchema = z.object({
  startUnixS: z.number(),
  raises: z.number(),
  /** The latest that was held back, which counts the raises that were. */
  held: alarmSchema.optional(),
});

export const flapsSchema = z.record(z.string(), windowSchema);

type Window = z.output<typeof windowSchema>;

/** Turns a fault that keeps coming and going into one message in ten minutes, which says how it stands. */
export class FlapGuard {
  readonly #windows: Map<string, Window>;

  constructor(saved: z.output<typeof flapsSchema> = {}) {
    this.#windows = new Map(Object.entries(saved));
  }

  get saved(): z.output<typeof flapsSchema> {
    return Object.fromEntries(this.#windows);
  }

  /** What to send now. Alarms are judged by their own time, so that a backlog does not look like a flood. */
  pass(alarm: Alarm): Alarm[] {
    const key = `${alarm.pack} ${alarm.code || alarm.kind}`;
    const due = this.#close(key, alarm.unixS);
    const window = this.#windows.get(key) ?? { startUnixS: alarm.unixS, raises: 0 };
    const raises = Number(!isFollowUp(alarm));
    this.#windows.set(key, window);
    window.raises += raises;
    if (window.raises <= RAISES_PER_WINDOW) return [...due, alarm];
    window.held = { ...alarm, repeats: (window.held?.repeats ?? 0) + raises };
    return due;
  }

  /** What was held back in the windows that are over. */
  due(unixS: number): Alarm[] {
    return [...this.#windows.keys()].flatMap((key) => this.#close(key, unixS));
  }

  #close(key: string, unixS: number): Alarm[] {
    const window = this.#windows.get(key);
    // The wall clock can step back too.
    if (!window || Math.abs(unixS - window.startUnixS) < WINDOW_S) return [];
    const { held, startUnixS } = window;
    const mayGoOn = held !== undefined && Math.abs(unixS - startUnixS) < 2 * WINDOW_S;
    if (mayGoOn) this.#windows.set(key, { startUnixS: unixS, raises: RAISES_PER_WINDOW });
    else this.#windows.delete(key);
    return held ? [held] : [];
  }
}
