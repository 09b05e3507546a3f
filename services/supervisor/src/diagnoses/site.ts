import type { Diagnosis } from "./diagnosis.ts";

export const SITE: readonly Diagnosis[] = [];
