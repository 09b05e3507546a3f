import type { Pack } from "@cellwarden/config";
import { Contactors, Fault, type Phase, type SupervisorStatus } from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";
import { type StringState, sumOf } from "./string-watch.ts";

/** The bank is in the first of these phases that any string is in. */
const PHASES: readonly Phase[] = [
  "closed",
  "opening",
  "closing-positive",
  "precharging",
  "closing-negative",
  "resting",
  "commissioning",
  "open",
];

type Summary = Pick<
  SupervisorStatus,
  "phase" | "commanded" | "feedback" | "interlockClosed" | "faults" | "trips" | "lastOpening" | "heldOpen"
>;

/** Makes one supervisor's status of the strings'. */
export class BankStatus {
  readonly #bank: Pack;
  /** When each string that is not heard fell silent. */
  readonly #silentSince = new Map<string, Instant>();

  constructor(bank: Pack) {
    this.#bank = bank;
  }

  of(strings: readonly StringState[], now: Instant): Summary {
    const heard = strings.flatMap(({ status }) => status ?? []);
    // Counts and records are of the past, and stand while a string is silent.
    const last = strings.flatMap(({ view }) => view.supervisor ?? []);
    const interlocks = heard.flatMap(({ interlockClosed }) => interlockClosed ?? []);
    const feedbacks = heard.flatMap(({ feedback }) => feedback ?? []);
    const openings = last.flatMap(({ packId, lastOpening }) =>
      lastOpening ? { ...lastOpening, reason: `${packId}: ${lastOpening.reason}` } : [],
    );
    const phase = PHASES.find((each) => heard.some((status) => status.phase === each)) ?? "unknown";
    return {
      phase: this.#bank.mode === "control" ? phase : "monitoring",
      commanded: anyOf(heard.map(({ commanded }) => commanded)),
      feedback: feedbacks.length > 0 ? anyOf(feedbacks) : undefined,
      interlockClosed: interlocks.length > 0 ? !interlocks.includes(false) : undefined,
      faults: this.#faultsOf(strings, now),
      trips: sumOf(last, ({ trips }) => trips),
      lastOpening: openings.sort((a, b) => a.unixS - b.unixS).at(-1),
      heldOpen: last.length > 0 && last.every(({ heldOpen }) => heldOpen),
    };
  }

  /** One for each code. An inverter halts on an alarm, so a string that has dropped alone is only a warning here. */
  #faultsOf(strings: readonly StringState[], now: Instant): Fault[] {
    const carriesOn = strings.some(({ isConnected }) => isConnected);
    const byCode = new Map<string, Fault>();
    for (const string of strings) {
      for (const fault of [...(string.status?.faults ?? []), ...this.#silence(string, now)]) {
        const first = byCode.get(fault.code) ?? { ...fault, detail: "", severity: "warning" };
        const isMuted = fault.severity === "critical" && carriesOn && !string.isConnected;
        byCode.set(fault.code, {
          ...first,
          severity: isMuted ? first.severity : fault.severity,
          detail: `${first.detail && `${first.detail}; `}${string.pack.id}: ${fault.detail}`,
          index: undefined,
          causePresent: first.causePresent || fault.causePresent,
          acknowledgement: fault.acknowledgement && first.acknowledgement,
        });
      }
    }
    return [...byCode.values()];
  }

  #silence({ pack, status, view }: StringState, now: Instant): Fault[] {
    const since = this.#silentSince.get(pack.id) ?? now;
    if (status) this.#silentSince.delete(pack.id);
    else this.#silentSince.set(pack.id, since);
    if (status || (!view.supervisor && now.packS - since.packS < pack.timing.bootS)) return [];
    return [
      Fault.create({
        code: "service-lost",
        severity: "warning",
        summary: "A service is not running",
        detail: "its supervisor is not heard",
        advice: "Start that string's services again.",
        causePresent: true,
        stampS: since.packS,
        unixS: since.unixS,
      }),
    ];
  }
}

function anyOf(all: readonly Contactors[]): Contactors {
  const any = (name: keyof Contactors): boolean => all.some((each) => each[name]);
  return Contactors.create({
    negative: any("negative"),
    precharge: any("precharge"),
    positive: any("positive"),
  });
}
