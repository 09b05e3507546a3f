import { LEFT_EMPTY } from "@cellwarden/input";
import { z } from "zod";
import { commandsSchema } from "../commands/schema.ts";
import { diagnosticsSchema } from "../isotp/schema.ts";
import { isFlag, isIndexed, MAX_INDEX, QUANTITIES } from "./quantity.ts";

const byte = z.int().min(0).max(255);
const rawValues = z.preprocess((value) => (typeof value === "number" ? [value] : value), z.array(z.number()));
const span = (end: z.ZodNumber): z.ZodType<[number, number]> =>
  z.tuple([end, end]).refine(([first, last]) => first <= last, "the lower end must come first");

const word = z.int().min(0).max(0xffff);

export const checkBits = (method: string): 8 | 16 => (method.endsWith("16") ? 16 : 8);

const crcSchema = z
  .strictObject({
    signal: z.string(),
    method: z.enum(["crc8", "crc16", "sum", "sum16", "xor"]).default("crc8"),
    polynomial: word.min(1).optional(),
    reflected: z.boolean().default(false),
    initial: word.default(0),
    finalXor: word.default(0),
    bytes: span(z.int().min(0)).optional(),
    padding: z.array(byte, "expected a list of bytes, such as [0, 0]").max(64).default([]),
    includeId: z.boolean().default(false),
  })
  .superRefine((crc, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: "custom", path: [key], message });
    const isCrc = crc.method.startsWith("crc");
    if (isCrc !== (crc.polynomial !== undefined))
      refuse("polynomial", "needed for the methods crc8 and crc16, and for no other");
    if (crc.reflected && !isCrc) refuse("reflected", "only for the methods crc8 and crc16");
    for (const key of ["polynomial", "initial", "finalXor"] as const)
      if ((crc[key] ?? 0) >= 2 ** checkBits(crc.method))
        refuse(key, `must fit the 8 bits of the method ${crc.method}`);
  });

/** Where a pack sends, when that is not where its DBC says. A message, a profile and a pack file take these keys. */
export const addressSchema = z.object({
  idOffset: z.int().min(-0x1fff_ffff).max(0x1fff_ffff).optional(),
  sourceAddress: z
    .union([z.literal("any"), z.int().min(0).max(253)], "expected any, or an address from 0 to 253")
    .optional(),
});

const indexSchema = z.union(
  [
    z.int().min(0).max(MAX_INDEX),
    z.strictObject({ signal: z.string(), stride: z.int().min(1).default(1), offset: z.int().default(0) }),
  ],
  { error: `expected a number from 0 to ${MAX_INDEX}, or { signal, stride, offset }` },
);

const mappingSchema = z
  .strictObject({
    quantity: z.enum(QUANTITIES),
    sign: z.literal([1, -1]).default(1),
    magnitude: z.boolean().default(false),
    scale: z.number().positive().default(1),
    offset: z.number().default(0),
    notAvailable: rawValues.default([]),
    notAvailableWhen: z.record(z.string(), rawValues).default({}),
    highBits: z
      .preprocess((parts) => (typeof parts === "string" ? [parts] : parts), z.array(z.string()))
      .default([]),
    negativeWhen: z
      .record(z.string(), rawValues)
      .refine((signals) => Object.keys(signals).length <= 1, "takes one signal")
      .default({}),
    settleS: z.number().min(0).default(0),
    confirmS: z.number().min(0).max(60).default(0),
    range: span(z.number()).optional(),
    mismatch: z.strictObject({ range: span(z.number()), hint: z.string().min(1).max(200) }).optional(),
    closedWhen: rawValues.optional(),
    when: rawValues.optional(),
    index: indexSchema.optional(),
    name: z.string().min(1).max(100).optional(),
    blocks: z.enum(["both", "charge", "discharge", "none"]).optional(),
    optional: z.boolean().optional(),
  })
  .refine(({ quantity, index }) => isIndexed(quantity) === (index !== undefined), {
    path: ["index"],
    error: "needed for cellVoltageV and temperatureC, and for no other quantity",
  })
  .refine(({ quantity, closedWhen }) => quantity.endsWith("Closed") || closedWhen === undefined, {
    path: ["closedWhen"],
    error: "only for the interlock and contactors",
  })
  .refine(({ quantity, when, closedWhen }) => when === undefined || (isFlag(quantity) && !closedWhen), {
    path: ["when"],
    error: "only for a fault or a permission, or in place of closedWhen",
  })
  .refine(({ quantity, confirmS }) => confirmS === 0 || isFlag(quantity), {
    path: ["confirmS"],
    error: "only for a flag, such as a fault or the interlock",
  })
  .refine(({ quantity, mismatch }) => !mismatch || quantity === "currentA" || quantity === "packVoltageV", {
    path: ["mismatch"],
    error: "only for currentA and packVoltageV",
  })
  .refine(
    ({ quantity, magnitude, negativeWhen }) =>
      Object.keys(negativeWhen).length === 0 || !(magnitude || isFlag(quantity)),
    {
      path: ["negativeWhen"],
      error: "not for a flag or a magnitude",
    },
  )
  .refine(
    ({ quantity, name, blocks }) =>
      quantity === "fault" || (quantity === "temperatureOtherC" ? blocks : (name ?? blocks)) === undefined,
    {
      path: ["quantity"],
      error: "only a fault takes name and blocks, and temperatureOtherC a name",
    },
  );

const messageSchema = z.strictObject({
  periodS: z.number().positive().optional(),
  optional: z.boolean().default(false),
  ...addressSchema.shape,
  repeat: z
    .strictObject({
      count: z.int().min(1).max(1024),
      idStep: z.int().min(1).default(1),
      indexStep: z.int().min(1).optional(),
    })
    .optional(),
  crc: crcSchema.optional(),
  counter: z
    .strictObject({
      signal: z.string(),
      modulus: z.int().min(2).optional(),
      refusesBehind: z.int().min(0).optional(),
    })
    .optional(),
  signals: z.record(z.string(), mappingSchema).default({}),
});

export const profileSchema = z.strictObject({
  version: z.literal(1, { error: "must be 1, the only version that this release reads" }),
  dbc: z.string().min(1),
  ...addressSchema.shape,
  pack: z.preprocess(
    (keys) =>
      keys === null || keys === LEFT_EMPTY || (Array.isArray(keys) && keys.length === 0) ? undefined : keys,
    z.record(z.string(), z.unknown(), "expected keys such as cells and limits").optional(),
  ),
  messages: z
    .record(z.string(), messageSchema)
    .refine((messages) => Object.keys(messages).length > 0, "needs at least one message"),
  diagnostics: diagnosticsSchema.optional(),
  commands: commandsSchema.optional(),
});

export type AddressSettings = z.output<typeof addressSchema>;
export type CrcSettings = z.output<typeof crcSchema>;
export type MappingSettings = z.output<typeof mappingSchema>;
export type MessageSettings = z.output<typeof messageSchema>;
