import { z } from "zod";
import { packIdsSchema } from "../gateway/pack-ids.ts";
import { packFileSchema } from "../schema.ts";

// Every string hears every other, so the traffic grows with the square of their number.
const MAX_STRINGS = 32;

const bankSchema = packFileSchema.pick({ id: true, name: true, inverter: true }).extend({
  strings: packIdsSchema
    .min(2, "list the ids of at least two packs")
    .max(MAX_STRINGS, `a bank holds at most ${MAX_STRINGS} strings`),
});

export const banksSchema = z.array(bankSchema, "expected a list of banks, each with an id and its strings");

export type BankKeys = z.output<typeof bankSchema>;
