import { type Diagnosis, incident } from "./diagnosis.ts";

export const TRIPPED = "tripped";

export const TRIP: readonly Diagnosis[] = [
  {
    ...incident(TRIPPED),
    number: 143,
    severity: "warning",
    reaction: "none",
    when: "the contactors opened without a request, for a cause that does not latch; ends at the next close",
    summary: "The contactors opened, and nobody asked for it",
    advice: "Look up the cause that is named here, mend it, and close again.",
  },
];
