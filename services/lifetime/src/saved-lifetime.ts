import { type Codec, Discharge, LifetimeRecord, Throughput, UsageHour } from "@cellwarden/proto";
import { z } from "zod";

/** A message in its JSON form. The codec fills in the fields that a later release adds, and refuses a wrong shape. */
function message<Message>(codec: Codec<Message>): z.ZodType<Message> {
  return z.looseObject({}).transform((fields, context) => {
    try {
      return codec.decode(codec.encode(codec.create(fields as Partial<Message>)));
    } catch {
      context.issues.push({ code: "custom", message: "not this message", input: fields });
      return z.NEVER;
    }
  });
}

const savedSchema = z.object({
  version: z.literal(1),
  record: message(LifetimeRecord).refine(({ totals }) =>
    Object.values(totals.throughput).every((total) => total >= 0),
  ),
  /** The supervisor's own count, as far as it has been added to the totals. */
  tripsSeen: z.number().default(0),
  // What is under way.
  hour: message(UsageHour).optional(),
  discharge: message(Discharge).optional(),
  deepDischarge: z.object({ rechargedAh: z.number() }).optional(),
  roundTrip: message(Throughput).optional(),
  rest: z
    .object({
      restedS: z.number(),
      unixS: z.number(),
      flowedAh: z.number(),
      start: z.object({ restedS: z.number(), fill: z.number(), temperatureC: z.number() }).optional(),
    })
    .optional(),
  /** State that could not be read, such as a later release's. It is carried along, so that it can be recovered. */
  unreadable: z.unknown().optional(),
});

export type SavedLifetime = z.output<typeof savedSchema>;

export function readSavedLifetime(state: unknown): SavedLifetime | undefined {
  return savedSchema.safeParse(state).data;
}

/** The state of a record with nothing under way. */
export function savedLifetimeOf(record: LifetimeRecord): SavedLifetime {
  return { version: 1, record, tripsSeen: 0 };
}
