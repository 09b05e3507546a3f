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
  {
    ...reportedBy("soc", "charge-disagrees"),
    number: 97,
    severity: "warning",
    reaction: "none",
    when: "for ten minutes, an estimate that is good to 5 points is more than 5 points and its bound from the pack's own",
    summary: "The pack's own state of charge disagrees with the estimate",
    advice:
      "The estimate is the one shown. Check that the pack file's full and empty voltages are those of the pack's own BMS, and check the current sensor.",
    detectS: () => 600,
  },
];
