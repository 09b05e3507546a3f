import type { Diagnosis } from "./diagnosis.ts";

export const IMPEDANCE: readonly Diagnosis[] = [];
