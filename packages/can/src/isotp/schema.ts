import { z } from "zod";
import { isIndexed, MAX_INDEX, type Quantity } from "../profile/quantity.ts";

// Limits, permissions and flags are left out, since they must not depend on someone asking.
const POLLED_QUANTITIES = [
  "cellVoltageV",
  "temperatureC",
  "packVoltageV",
  "currentA",
  "reportedSocPercent",
  "reportedSohPercent",
  "insulationOhm",
] as const satisfies Quantity[];

const MAX_PAYLOAD_BYTES = 4095;
const HEX = 'expected bytes in hexadecimal, such as "21 02"';

const byte = z.int().min(0).max(255);
const id = z.int().min(0).max(0x1fff_ffff);
const hex = z
  .string(HEX)
  .regex(/^[\da-f]{2}( +[\da-f]{2})*$/i, HEX)
  .transform((text) => text.split(/ +/).map((each) => Number.parseInt(each, 16)));
const oneOrMore = <T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> =>
  z.preprocess((value) => (Array.isArray(value) ? value : [value]), z.array(item));
const place = { at: z.int().min(0).max(MAX_PAYLOAD_BYTES), bytes: z.int().min(1).max(4).default(1) };

const valueSchema = z
  .strictObject({
    quantity: z.enum(POLLED_QUANTITIES),
    ...place,
    signed: z.boolean().default(false),
    littleEndian: z.boolean().default(false),
    sign: z.literal([1, -1]).default(1),
    scale: z.number().positive().default(1),
    offset: z.number().default(0),
    range: z
      .tuple([z.number(), z.number()])
      .refine(([first, last]) => first <= last, "the lower end must come first")
      .optional(),
    notAvailableWhen: z.strictObject({ ...place, is: z.int().min(0) }).optional(),
    index: z.int().min(0).max(MAX_INDEX).default(0),
    count: z.int().min(1).max(MAX_INDEX).default(1),
    stride: z.int().min(1).max(MAX_PAYLOAD_BYTES).optional(),
  })
  .refine(({ quantity, index, count }) => isIndexed(quantity) || (index === 0 && count === 1), {
    path: ["quantity"],
    error: "only cellVoltageV and temperatureC take index and count",
  })
  .refine(({ index, count }) => index + count <= MAX_INDEX + 1, {
    path: ["count"],
    error: `runs past the highest index, ${MAX_INDEX}`,
  });

const selectSchema = z
  .strictObject({ ask: hex, first: byte, count: z.int().min(1), withinS: z.number().positive() })
  .refine(({ first, count }) => first + count <= 256, {
    path: ["count"],
    error: "the last number must fit in one byte",
  });

const requestSchema = z
  .strictObject({ ask: hex, select: selectSchema.optional(), values: z.array(valueSchema).min(1) })
  .refine(({ select, values }) => !select || values.every(({ quantity }) => isIndexed(quantity)), {
    path: ["select"],
    error: "only for cellVoltageV and temperatureC",
  });

const keepAliveSchema = z.strictObject({
  id,
  periodS: z.number().min(0.01).max(60),
  data: oneOrMore(hex.refine((bytes) => bytes.length <= 8, "a frame holds at most 8 bytes")).refine(
    (payloads) => payloads.length > 0,
    HEX,
  ),
});

export const diagnosticsSchema = z
  .strictObject({
    requestId: id,
    replyId: id,
    otherRequestIds: oneOrMore(id).default([]),
    addresses: z.strictObject({ pack: byte, tester: byte }).optional(),
    padding: byte.optional(),
    periodS: z.number().min(0.1).max(3600),
    gapS: z.number().min(0).max(60).default(0.1),
    requests: z
      .record(z.string(), requestSchema)
      .refine((requests) => Object.keys(requests).length > 0, "needs at least one request"),
    keepAlive: z.array(keepAliveSchema).default([]),
  })
  .superRefine(({ requestId, replyId, otherRequestIds, addresses, requests, keepAlive }, context) => {
    const refuse = (path: PropertyKey[], message: string): void =>
      context.addIssue({ code: "custom", path, message });
    if ([requestId, ...otherRequestIds].includes(replyId)) refuse(["replyId"], "is also the id of a request");
    const most = addresses ? 6 : 7;
    for (const [name, { ask, select }] of Object.entries(requests)) {
      // A request that is not yet bytes has an error of its own.
      const lengths = [ask, select && [...select.ask, 0]].map((each) =>
        Array.isArray(each) ? each.length : 0,
      );
      if (Array.isArray(select?.ask ?? []) && Math.max(...lengths) > most)
        refuse(["requests", name], `a request must fit in one frame, which holds ${most} bytes`);
    }
    for (const [at, { id }] of keepAlive.entries())
      if (id === requestId || id === replyId)
        refuse(["keepAlive", at, "id"], "is a diagnostic id, on which only one request may be open");
  });

export type DiagnosticsSettings = z.output<typeof diagnosticsSchema>;
export type ValueSettings = z.output<typeof valueSchema>;
