import type { Diagnosis } from "./diagnosis.ts";

export const BALANCING: readonly Diagnosis[] = [];
