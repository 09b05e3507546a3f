import type { Diagnosis } from "./diagnosis.ts";

export const SOC: readonly Diagnosis[] = [];
