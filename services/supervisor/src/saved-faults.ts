import { type Commissioning, Fault, type Restriction } from "@cellwarden/proto";
import type { CoreContext } from "@cellwarden/runtime";
import { z } from "zod";
import { DIAGNOSES } from "./diagnoses/index.ts";
import type { OpeningRecord } from "./openings.ts";
import type { HeatRecord } from "./resistor-heat.ts";

// Faults are kept in their protobuf form, whose rules already say how they may grow.
const savedSchema = z.object({ version: z.literal(1), latched: z.array(z.base64()) });

export function packFaults(
  latched: readonly Fault[],
  openings: OpeningRecord,
  precharge: HeatRecord | undefined,
  restrictions: readonly Restriction[],
  commissioning: Commissioning | undefined,
): z.output<typeof savedSchema> & {
  openings: OpeningRecord;
  precharge?: HeatRecord;
  restrictions: readonly Restriction[];
  commissioning?: Commissioning;
} {
  return {
    version: 1,
    openings,
    precharge,
    restrictions,
    commissioning,
    latched: latched.map((fault) => Buffer.from(Fault.encode(fault)).toString("base64")),
  };
}

/** The faults that were latched before the restart; undefined when any of them cannot be read. */
export function unpackFaults({ state, lost }: CoreContext["saved"]): Fault[] | undefined {
  if (state === undefined) return lost ? undefined : [];
  try {
    const faults = savedSchema.parse(state).latched.map((text) => Fault.decode(Buffer.from(text, "base64")));
    return faults.every((fault) => DIAGNOSES.some(({ code }) => code === fault.code)) ? faults : undefined;
  } catch {
    return undefined;
  }
}
