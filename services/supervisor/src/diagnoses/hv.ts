import type { Diagnosis } from "./diagnosis.ts";

export const HV: readonly Diagnosis[] = [];
