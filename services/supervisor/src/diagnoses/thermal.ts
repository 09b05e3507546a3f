import type { Diagnosis } from "./diagnosis.ts";

export const THERMAL: readonly Diagnosis[] = [];
