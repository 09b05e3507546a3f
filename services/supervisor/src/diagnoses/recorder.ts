import type { Diagnosis } from "./diagnosis.ts";

export const RECORDER: readonly Diagnosis[] = [];
