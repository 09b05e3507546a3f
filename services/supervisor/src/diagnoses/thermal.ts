import type { Pack } from "@cellwarden/config";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

const scansS =
  (count: number, moreS = 0) =>
  ({ timing }: Pack): number =>
    count * timing.periodS.temperatures + moreS;

// The other sensors go on. When too few are left, the extremes go stale, and that opens the contactors.
const sensorFault = { severity: "warning", reaction: "none", detectS: scansS(4) } as const;

export const THERMAL: readonly Diagnosis[] = [
  {
    ...reportedBy("thermal", "thermal-runaway"),
    number: 80,
    severity: "critical",
    reaction: "open",
    ranksFirst: true,
    latches: true,
    healAfterS: scansS(3, 11.5),
    when: "a sensor is `runawayDepartureC` above its neighbours and outpaces them by `runawayRiseCPerS` over 10 s",
    summary: "A cell is heating itself and may catch fire",
    advice: "Stop, move people away from the pack, and call the fire service.",
    detectS: scansS(3, 1.5),
  },
  {
    ...reportedBy("thermal", "hot-spot"),
    number: 81,
    severity: "warning",
    reaction: "none",
    inhibits: ["balancer"],
    when: "the hottest sensor is `hotSpotC` above its neighbours; ends 1 °C lower",
    summary: "One cell is much warmer than its neighbours",
    advice: "Look for a loose connection, a blocked cooling channel or a failing cell.",
    detectS: scansS(3, 1.5),
  },
  {
    ...reportedBy("thermal", "thermistor-open"),
    ...sensorFault,
    number: 82,
    when: "a thermistor reads beyond the cold end of its curve in three scans",
    summary: "A temperature sensor is open",
    advice: "Check its wires and connector.",
  },
  {
    ...reportedBy("thermal", "thermistor-shorted"),
    ...sensorFault,
    number: 83,
    when: "a thermistor reads beyond the hot end of its curve in three scans, unless it was above 50 °C before",
    summary: "A temperature sensor is shorted",
    advice: "Make sure that the cell is not hot, then look for a pinched wire or moisture.",
  },
  {
    ...reportedBy("thermal", "thermistor-frozen"),
    ...sensorFault,
    number: 84,
    when: "a thermistor's counts have not changed in 20 scans, while the pack's median moved by 2 °C",
    summary: "A temperature sensor is frozen at one value",
    advice: "Restart the temperature board, and replace it if this returns.",
    detectS: scansS(24),
  },
  {
    ...reportedBy("thermal", "multiplexer-faulty"),
    ...sensorFault,
    number: 85,
    when: "an address line is stuck, or the ground channel does not read as ground, in three scans",
    summary: "A multiplexer reads the wrong sensors",
    advice: "Check its address and enable lines.",
  },
  {
    ...reportedBy("thermal", "scan-missing"),
    ...sensorFault,
    number: 86,
    when: "some sensors have gone stale while others still report",
    summary: "Some temperatures are not arriving",
    advice: "Check the supply and the wiring of that multiplexer or sensor.",
    detectS: (pack) => pack.timing.staleS.temperatures + scansS(2)(pack),
  },
];
