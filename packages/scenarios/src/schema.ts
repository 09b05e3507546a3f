import { fileKeys } from "@cellwarden/config";
import { VEHICLE_MODES } from "@cellwarden/simulator";
import { DIAGNOSES } from "@cellwarden/supervisor";
import { z } from "zod";

const MAX_DURATION_S = 30 * 86_400;

/** The keys of a step that name a service, in the order in which they act. */
export const SERVICE_ACTIONS = ["kill", "corrupt", "start", "pause", "resume"] as const;

const seconds = z.number().min(0).max(MAX_DURATION_S);
const code = z.string().refine((text) => DIAGNOSES.some((diagnosis) => diagnosis.code === text), {
  error: ({ input }) => `${input} is no diagnosis; \`cellwarden diagnoses\` lists them`,
});
const codes = z.preprocess((value) => (typeof value === "string" ? [value] : value), z.array(code));
const range = z
  .strictObject({ min: z.number().optional(), max: z.number().optional() })
  .refine(({ min, max }) => min !== undefined || max !== undefined, "give min, max or both");
const conditions = z
  .record(
    z.string(),
    z.union([z.boolean(), z.number(), range], "expected true, false, a number or { min, max }"),
  )
  .refine((probes) => Object.keys(probes).length > 0, "name at least one probe");

const stepFields = z.strictObject({
  atS: seconds,
  /** In a bank, the string that the step is about. */
  string: z.string().optional(),
  request: z
    .enum([
      "close",
      "open",
      "stop",
      "clear-faults",
      "start-sweep",
      "reset-baseline",
      "acknowledge",
      "restrict",
      "lift-restriction",
    ])
    .optional(),
  restriction: z
    .strictObject({
      chargeCurrentA: z.number().optional(),
      dischargeCurrentA: z.number().optional(),
      socMinPercent: z.number().optional(),
      socMaxPercent: z.number().optional(),
      durationS: z.number(),
    })
    .optional(),
  by: z.string().default("the scenario"),
  outcome: z.enum(["done", "refused", "failed", "expired"]).optional(),
  reason: z.string().optional(),
  vehicle: z.enum(VEHICLE_MODES).optional(),
  vehicleFirst: z.enum(VEHICLE_MODES).exclude(["silent"]).optional(),
  load: z.union([z.number(), z.enum(["idle", "drive", "cycle", "float"])]).optional(),
  ambientC: z.number().optional(),
  inject: z.string().optional(),
  remove: z.string().optional(),
  index: z.int().min(0).optional(),
  value: z.number().optional(),
  kill: z.string().optional(),
  start: z.string().optional(),
  pause: z.string().optional(),
  resume: z.string().optional(),
  corrupt: z.string().optional(),
  /** What the recorder finds of its disk and of JetStream, neither of which the virtual clock has. */
  storage: z
    .strictObject({
      freeMegabytes: z.number().min(0).optional(),
      failure: z.strictObject({ cause: z.string(), forS: seconds }).optional(),
    })
    .optional(),
  raises: codes.optional(),
  when: conditions.optional(),
  expect: conditions.optional(),
  untilS: seconds.optional(),
  byS: seconds.optional(),
  faults: codes.optional(),
});

type Key = keyof z.output<typeof stepFields>;

// Each of these keys needs another in the same step. Alone it would be ignored, and its check could never fail.
const NEEDS: readonly (readonly [Key, readonly Key[]])[] = [
  ["outcome", ["request"]],
  ["restriction", ["request"]],
  ["reason", ["outcome"]],
  ["when", ["raises"]],
  ["when", ["byS"]],
  ["untilS", ["expect"]],
  ["byS", ["expect", "when"]],
  ["value", ["inject"]],
];

const stepSchema = stepFields.superRefine((step, context) => {
  const refuse = (key: Key, message: string): void =>
    context.addIssue({ code: "custom", path: [key], message });
  for (const [key, others] of NEEDS) {
    const isAlone = step[key] !== undefined && others.every((other) => step[other] === undefined);
    if (isAlone) refuse(key, `needs ${others.join(" or ")} in the same step`);
  }
  for (const key of ["untilS", "byS"] as const)
    if ((step[key] ?? step.atS) < step.atS) refuse(key, "lies before atS");
  if (step.untilS !== undefined && step.byS !== undefined) refuse("untilS", "give untilS or byS, not both");
});

const shared = {
  pack: z.string().optional(),
  override: fileKeys.optional(),
  /** For a bank: keys to lay over single strings, by id, and over its own entry in the gateway file. */
  strings: z.record(z.string(), fileKeys).optional(),
  bank: fileKeys.optional(),
  allow: codes.optional(),
};

const scenarioSchema = z.strictObject({
  ...shared,
  name: z.string().min(1),
  description: z.string().optional(),
  durationS: seconds.optional(),
  steps: z.array(stepSchema).min(1),
});

export const scenarioFileSchema = z.strictObject({
  ...shared,
  version: z.literal(1, "this release reads scenario files of version 1").default(1),
  /** Steps that come before each scenario's own. */
  prelude: z.array(stepSchema).default([]),
  scenarios: z.array(scenarioSchema).min(1),
});

export type Step = z.output<typeof stepSchema>;
export type Conditions = z.output<typeof conditions>;
