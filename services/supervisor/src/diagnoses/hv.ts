import { insulationPhaseS, type Pack } from "@cellwarden/config";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

/** The service's own debounce, which begins and ends on a sample. */
const afterS =
  (debounceS: number) =>
  ({ timing }: Pack): number =>
    debounceS + 2 * timing.periodS.fast;

// The insulation test can keep the voltage off a broken leg for a phase, and cut one debounce short.
function mismatchS(pack: Pack): number {
  const scanS = pack.timing.periodS.cells;
  const debounceS = Math.max(1, 2 * scanS) + 3 * scanS;
  return pack.hv.insulation.enabled ? 2 * debounceS + insulationPhaseS(pack) : debounceS;
}

const critical = { severity: "critical", reaction: "open", latches: true, healAfterS: mismatchS } as const;

export const HV: readonly Diagnosis[] = [
  {
    ...reportedBy("hv", "hv-comparator-tripped"),
    ...critical,
    number: 70,
    reaction: "open-now",
    when: "the HV board's overvoltage line is low for 30 ms",
    summary: "The hardware comparator reports overvoltage",
    advice: "Check the charger, and the pack's voltage with a meter. A broken line reads as a trip too.",
    detectS: afterS(0.03),
  },
  {
    ...reportedBy("hv", "hv-paths-disagree"),
    ...critical,
    number: 71,
    when: "the overvoltage line contradicts the converted voltage for 0.5 s, beyond the error of both",
    summary: "One of the two overvoltage protections is broken",
    advice: "Measure the pack with a meter to learn which, and repair the HV board.",
    detectS: afterS(0.5),
  },
  {
    ...reportedBy("hv", "hv-saturated"),
    ...critical,
    number: 72,
    when: "an HV channel is at the end of its ADC's range, or past its amplifier's linear range, for 0.1 s",
    summary: "The pack's or the link's voltage cannot be measured",
    advice: "If a meter shows a normal voltage, a sense resistor is open or an isolation chain is shorted.",
    detectS: afterS(0.1),
  },
  {
    ...reportedBy("hv", "hv-leg-dead"),
    ...critical,
    number: 73,
    when: "a leg reads nothing while the pack reads below the sum of its cells",
    summary: "A leg of the HV divider is broken",
    advice: "Look for an open isolation resistor or wire, or a shorted sense resistor.",
    detectS: mismatchS,
  },
  {
    ...reportedBy("hv", "hv-implausible"),
    ...critical,
    number: 74,
    when: "the pack and the sum of its cells differ for 1 s by more than their errors and 1 %",
    summary: "The pack's voltage does not match its cells",
    advice:
      "A high reading points to a shorted isolation resistor. Otherwise check the calibration, the cells' sense wires and the links between modules.",
    detectS: mismatchS,
  },
];
