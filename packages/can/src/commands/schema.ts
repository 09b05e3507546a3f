import { z } from "zod";
import { NEEDED_STATES, OUTPUTS, STATES } from "./outputs.ts";

const SETTINGS = ["leaseMs", "idOffset"] as const;

/** A raw value that is the same in every frame: a number, or one of the pack's settings plus a number. */
const constantSchema = z.union(
  [z.int(), z.strictObject({ setting: z.enum(SETTINGS), plus: z.int().default(0) })],
  `expected a whole number, or { setting, plus } with the setting ${SETTINGS.join(" or ")}`,
);

const statesSchema = z.partialRecord(z.enum(STATES), z.int()).superRefine((states, context) => {
  const missing = NEEDED_STATES.filter((state) => states[state] === undefined);
  if (missing.length > 0)
    context.addIssue({ code: "custom", message: `needs a value for ${missing.join(", ")}` });
  const twin = STATES.find(
    (state) => state !== "open" && states[state] !== undefined && states[state] === states.open,
  );
  if (twin) context.addIssue({ code: "custom", path: [twin], message: "has the same value as open" });
});

const signalSchema = z.union(
  [
    constantSchema,
    z.enum(OUTPUTS),
    z
      .strictObject({ output: z.enum(OUTPUTS).exclude(["impedanceCell"]), on: z.int(), off: z.int() })
      .refine(({ on, off }) => on !== off, "on and off must differ"),
    z.strictObject({ states: statesSchema }),
  ],
  `expected a whole number, { setting, plus }, { states }, { output, on, off }, or one of ${OUTPUTS.join(", ")}`,
);

const constantFrameSchema = z
  .record(z.string(), z.record(z.string(), constantSchema))
  .refine((frames) => Object.keys(frames).length === 1, "expected one message with its signals");

const stepSchema = z.strictObject({
  name: z.string().min(1).max(100),
  send: constantFrameSchema,
  expect: constantFrameSchema,
  repeat: z.boolean().default(false),
});

export const commandsSchema = z.strictObject({
  /** The message whose arrival shows that the device is there. */
  status: z.string(),
  opensOnSilence: z.boolean().default(false),
  frames: z.record(z.string(), z.record(z.string(), signalSchema)).default({}),
  setUp: z.array(stepSchema).max(64).default([]),
});

export type Constant = z.output<typeof constantSchema>;
export type SignalSettings = z.output<typeof signalSchema>;
export type CommandsSettings = z.output<typeof commandsSchema>;
