import { UNDERLOAD } from "@cellwarden/config/bank";
import { SHARED_HAZARDS, STOP } from "../bank/neighbours.ts";
import type { Check, Diagnosis } from "./diagnosis.ts";

function hazardElsewhere(isStop: boolean): Check {
  return ({ bank }) => {
    const hazard = bank?.hazards.find(({ code }) => (code === STOP) === isStop);
    return hazard !== undefined && { detail: `${hazard.packId} has ${hazard.code}: ${hazard.detail}` };
  };
}

const atOnce = { source: "clock", debounceS: 0 } as const;
// They end with the other string's fault, which latches there.
const shared = { ...atOnce, severity: "critical", guardsControl: true, holdsOpen: true } as const;
const warning = { ...atOnce, severity: "warning", reaction: "none" } as const;

export const BANK: readonly Diagnosis[] = [
  {
    ...shared,
    number: 100,
    code: "bank-stopped",
    reaction: "open-now",
    when: `another string of the bank has \`${STOP}\``,
    summary: "The emergency stop was used on another string",
    advice: "Clear the stop on that string, or on the bank, once it is safe to close again.",
    check: hazardElsewhere(true),
  },
  {
    ...shared,
    number: 101,
    code: "bank-hazard",
    reaction: "open",
    when: `another string of the bank has one of ${SHARED_HAZARDS.filter((code) => code !== STOP)
      .map((code) => `\`${code}\``)
      .join(", ")}`,
    summary: "Another string has a fault that endangers the whole bank",
    advice: "Follow the advice of that string's fault. This one ends when that one is cleared.",
    check: hazardElsewhere(false),
  },
  {
    ...warning,
    number: 102,
    code: "string-underloaded",
    when: `a string carries under ${100 * UNDERLOAD.share} % of its part of a bank's load, for ${UNDERLOAD.forS} s of a load above ${100 * UNDERLOAD.loadShare} % of the ratings`,
    summary: "This string carries far less than its share",
    advice: "Check its fuse, its contactors' main contacts, its terminals and its current sensor.",
    detectS: () => UNDERLOAD.forS + 1,
    check: ({ bank }) => bank?.findings?.find(({ code }) => code === "string-underloaded") ?? false,
  },
  {
    ...warning,
    number: 103,
    code: "bank-lost",
    when: "the bank service has been silent for three seconds, or has not appeared within `bootS`",
    summary: "The bank service is not running, so the load gets no limits",
    advice: "Read that service's log, and start it again. Each string still protects itself.",
    detectS: ({ timing }) => timing.serviceLostS,
    check: ({ bank }) => bank !== undefined && !bank.findings && { detail: "the bank service is silent" },
  },
];
