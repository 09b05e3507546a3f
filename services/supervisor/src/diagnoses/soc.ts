import { type Diagnosis, reportedBy } from "./diagnosis.ts";

export const SOC: readonly Diagnosis[] = [
  {
    ...reportedBy("soc", "charge-corrected"),
    number: 96,
    severity: "warning",
    reaction: "none",
    when: "after a restart or a rest, the voltage moves the state of charge by more than 15 points and three sigma",
    summary: "The state of charge was wrong, and has been corrected",
    advice:
      "Expect this if the pack was used or changed while Cellwarden was off. Otherwise check the current sensor, the rated capacity and the cell model.",
    detectS: (pack) => pack.soc.restS + 600,
  },
];
