import { type Pack, sourceOf } from "@cellwarden/config";
import type { Contactors } from "@cellwarden/proto";
import { hasAuxiliaryContact } from "../contactor-feedback.ts";
import { commandLatencyS } from "../measurements.ts";
import { prechargeTimeoutS, worstGapShare } from "../precharge.ts";
import { closedAloneS } from "../weld-check.ts";
import { type Check, confirmS, type Diagnosis, incident } from "./diagnosis.ts";

const urgent = { severity: "critical", reaction: "open-now" } as const;
const feedbackS = ({ contactors }: Pack): number => contactors?.feedbackS ?? 0;

/** Feedback from before the command could have taken effect, as in a backlog, is no evidence of a fault. */
function reads(contactor: keyof Contactors, isClosed: boolean, detail: string): Check {
  return ({ controller }, _isActive, { commanded, phase, commandEffectiveS }) => {
    if (phase === "monitoring" || commanded[contactor] === isClosed) return false;
    if (!controller) return undefined;
    if (controller.closed[contactor] !== isClosed || (controller.leaseLapsed && !isClosed)) return false;
    return controller.stampS > commandEffectiveS ? { detail } : undefined;
  };
}

function feedbackRows(contactor: keyof Contactors, number: number): Diagnosis[] {
  const row = {
    ...urgent,
    latches: true,
    source: "controller",
    debounceS: feedbackS,
    detectS: commandLatencyS,
  } as const;
  const alone = contactor === "negative" ? "precharge" : "negative";
  const byLink = `, or the pack charges the link with only the ${alone} commanded`;
  return [
    {
      ...row,
      number,
      code: `${contactor}-welded`,
      when: `the ${contactor} contactor reads closed for \`feedbackS\` while commanded open${byLink}`,
      summary: `The ${contactor} contactor is welded`,
      advice: "Treat the link as live. Pull the service disconnect and replace the contactor.",
      check: reads(contactor, true, "it reads closed while commanded open"),
    },
    {
      ...row,
      number: number + 1,
      code: `${contactor}-stuck-open`,
      when: `the ${contactor} contactor reads open for \`feedbackS\` while commanded closed`,
      summary: `The ${contactor} contactor does not close`,
      advice: "Check its coil, its supply and its auxiliary contact.",
      check: reads(contactor, false, "it reads open while commanded closed"),
    },
  ];
}

const oneAttemptS = (pack: Pack): number =>
  pack.contactors ? closedAloneS(pack) + prechargeTimeoutS(pack.contactors) : 0;

function allAttemptsS(pack: Pack): number {
  if (!pack.contactors) return 0;
  const { prechargeAttempts, prechargeRestS } = pack.contactors;
  return prechargeAttempts * (oneAttemptS(pack) + prechargeRestS) - prechargeRestS;
}

// Without auxiliary contacts only the link shows a contactor that has dropped, and it must not be driven in again.
const mismatchS = (pack: Pack): number =>
  hasAuxiliaryContact(pack, "negative") && hasAuxiliaryContact(pack, "positive")
    ? 0.5
    : 2 * pack.timing.periodS.fast;

export const CONTACTORS: readonly Diagnosis[] = [
  {
    ...urgent,
    ...incident("emergency-stop"),
    number: 30,
    when: "anyone asks for a stop",
    summary: "The emergency stop was used",
    advice: "Clear this once it is safe to close again.",
    // The vehicle's request travels in a frame that repeats as slowly as the cells' do.
    detectS: ({ timing }) => timing.periodS.cells,
  },
  {
    ...urgent,
    number: 31,
    code: "interlock-open",
    guardsControl: true,
    latches: true,
    when: "the interlock loop is open",
    summary: "A high-voltage connector or cover is open",
    advice: "Seat every connector and cover, and the service disconnect.",
    source: "controller",
    debounceS: 0.06,
    detectS: confirmS("interlockClosed"),
    check: ({ interlockClosed, pack }) =>
      interlockClosed === undefined && pack.mode === "control" && sourceOf(pack, "interlock")
        ? undefined
        : interlockClosed === false && { detail: "the loop is open" },
  },
  ...feedbackRows("negative", 32),
  ...feedbackRows("precharge", 34),
  ...feedbackRows("positive", 36),
  {
    ...urgent,
    ...incident("precharge-too-slow"),
    number: 38,
    when: "the link is not charged in twice the expected time, on every attempt; or it does not rise and no current flows",
    summary: "The link does not charge",
    advice: "Look for a load that draws during precharge, or an open precharge resistor.",
    detectS: allAttemptsS,
  },
  {
    ...urgent,
    ...incident("precharge-too-fast"),
    number: 39,
    when: "the link is charged in under 40 % of the expected time, or with no current",
    summary: "The link charged too quickly",
    advice:
      "Check that the load is connected, that the precharge resistor is sound, and that the link's sensor reads true.",
    detectS: oneAttemptS,
  },
  {
    ...urgent,
    ...incident("opened-above-break-rating"),
    number: 40,
    when: "the contactors had to open above `breakCurrentA`, because the fuse did not clear",
    summary: "The contactors broke more current than they are rated for",
    advice: "Replace the contactors, and check the fuse's rating.",
    detectS: ({ contactors }) => (contactors ? contactors.openWaitS + contactors.fuseWaitS : 0),
  },
  {
    ...urgent,
    number: 41,
    code: "link-mismatch",
    latches: true,
    when: "with the contactors closed, link and pack differ by twice `prechargeGapPercent`",
    summary: "The link's voltage does not follow the pack's",
    advice: "Check the fuse, the contactors' main contacts and both voltage sensors.",
    source: "fast",
    debounceS: mismatchS,
    check: ({ pack, packV, linkV }, _isActive, { phase }) => {
      if (phase !== "closed" || !pack.contactors) return false;
      if (packV === undefined || linkV === undefined) return undefined;
      const isApart = Math.abs(packV - linkV) > packV * worstGapShare(pack.contactors);
      return (
        isApart && { detail: `the link is at ${linkV.toFixed(1)} V and the pack at ${packV.toFixed(1)} V` }
      );
    },
  },
  {
    ...urgent,
    ...incident("link-shorted"),
    number: 42,
    when: "the precharge current flows, and the link stays low",
    summary: "The link is shorted",
    advice:
      "Find the short or the heavy load on the link before you clear this. If there is none, check the link's sensor and `linkCapacitanceF`.",
    detectS: oneAttemptS,
  },
  {
    ...urgent,
    ...incident("link-held"),
    number: 43,
    when: "the precharge current flows, and the link stays at the voltage that it had before",
    summary: "Another source holds the link at a different voltage",
    advice:
      "Treat the link as live. Switch off the charger, inverter or other pack, or bring it to this pack's voltage. If there is none, look for a load that cuts in at that voltage, and check the link's sensor.",
    detectS: oneAttemptS,
  },
];
