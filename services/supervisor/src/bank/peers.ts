import { insulationPhaseS, type Pack } from "@cellwarden/config";
import type { Membership } from "@cellwarden/config/bank";
import type { Envelope, Fault, Finding, Phase, StringStatus } from "@cellwarden/proto";
import { NOTHING, type Overheard } from "@cellwarden/runtime";
import { commandLatencyS, type Measurements } from "../measurements.ts";
import { type Neighbours, SHARED_HAZARDS } from "./neighbours.ts";

const STATUS_PERIOD_S = 0.1;
const JITTER_S = 0.005;
const LATE_PERIODS = 3.5;
// A string that takes the test over needs two cycles for its first result.
const HANDOVER_PHASES = 8;

const ON_LINK: readonly Phase[] = ["closed", "opening", "monitoring"];
const SWITCHING: readonly Phase[] = [
  "closing-negative",
  "precharging",
  "closing-positive",
  "opening",
  "commissioning",
];

interface Peer {
  readonly pack: Pack;
  /** It comes before this string in the gateway file. */
  readonly isSenior: boolean;
  status?: StringStatus;
  heardS: number;
  switchedS: number;
  onLinkS: number;
}

/**
 * Talks with the supervisors of a bank's other strings, so that no rule rests on the bank service.
 *
 * A string joins only once every other has echoed its claim, while none is switching and no senior one claims too.
 * Of two that claim at once, each has then seen the other's claim, so only the senior goes.
 */
export class Peers {
  readonly overhears: readonly Overheard[];
  readonly #pack: Pack;
  readonly #peers: readonly Peer[];
  readonly #claimPrefix: string;
  #claims = 0;
  #claim = "";
  #ranS: number;
  /** Silence counts only from here, since a supervisor that was held up has heard nothing meanwhile. */
  #listeningS: number;
  #bank: { findings: readonly Finding[]; dueS: number };
  #deferredS = Number.NEGATIVE_INFINITY;
  #told = { news: "", atS: Number.NEGATIVE_INFINITY };

  constructor(pack: Pack, { bankId, strings }: Membership, instanceId: string, startedS: number) {
    const place = strings.findIndex(({ id }) => id === pack.id);
    const never = Number.NEGATIVE_INFINITY;
    this.#pack = pack;
    this.#peers = strings.flatMap((other, at) =>
      at === place
        ? []
        : { pack: other, isSenior: at < place, heardS: never, switchedS: never, onLinkS: never },
    );
    this.overhears = [
      { packId: bankId, topic: "bank" },
      ...this.#peers.map(({ pack: { id } }): Overheard => ({ packId: id, topic: "string" })),
    ];
    this.#claimPrefix = `${instanceId}-${startedS}`;
    this.#ranS = this.#listeningS = startedS;
    this.#bank = { findings: [], dueS: startedS + pack.timing.bootS };
  }

  /** Returns whether it is news that must not wait for the next step. */
  hear({ topic, message }: Envelope, nowS: number): boolean {
    if (topic === "bank") {
      const findings = message.strings.find(({ packId }) => packId === this.#pack.id)?.findings ?? [];
      this.#bank = { findings, dueS: nowS + this.#pack.timing.serviceLostS };
    }
    const peer = this.#peers.find(({ pack }) => pack.id === message.packId);
    if (topic !== "string" || !peer) return false;
    const before = peer.status;
    // Its contactors follow a moment later.
    if (before && before.phase !== message.phase) peer.switchedS = nowS;
    if (ON_LINK.includes(message.phase)) peer.onLinkS = nowS;
    peer.status = message;
    peer.heardS = nowS;
    return message.hazard?.code !== before?.hazard?.code;
  }

  at(nowS: number): Neighbours {
    const pack = this.#pack;
    if (nowS - this.#ranS > lateS(pack)) [this.#listeningS, this.#claim] = [nowS, ""];
    this.#ranS = nowS;
    const present = this.#peers.filter(
      (peer) => nowS - Math.max(peer.heardS, this.#listeningS) <= absentS(peer.pack),
    );
    const tester = present.find((peer) => peer.isSenior && mayTestLink(peer, nowS));
    if (tester) this.#deferredS = nowS;
    return {
      onLink: present.flatMap(({ pack: other, status, heardS }) => {
        if (!status || !ON_LINK.includes(status.phase)) return [];
        return nowS - heardS > lateS(other) ? { pack: other } : { ...status, pack: other };
      }),
      linkReadingsV: present.flatMap(({ pack: other, status, heardS }) =>
        nowS - heardS > lateS(other) ? [] : (status?.linkVoltageV ?? []),
      ),
      latelyOnLink: this.#peers.flatMap((peer) =>
        nowS - peer.onLinkS <= 2 * pack.limits.obeyS ? peer.pack : [],
      ),
      // The last word of a silent string stands, since its hazard has not gone with its supervisor.
      hazards: this.#peers.flatMap(({ pack: { id }, status }) =>
        status?.hazard ? { ...status.hazard, packId: id } : [],
      ),
      turnInhibit: this.#turnInhibit(present, nowS),
      insulationTester: tester?.pack.id,
      isInsulationLeftToOthers: nowS - this.#deferredS < HANDOVER_PHASES * insulationPhaseS(pack),
      findings: nowS > this.#bank.dueS ? undefined : this.#bank.findings,
    };
  }

  /** After each step. It tells the others at once of a change, and otherwise ten times a second. */
  tell(
    { nowS, packV, linkV, currentA }: Measurements,
    phase: Phase,
    claimsTurn: boolean,
    faults: readonly { readonly fault: Fault }[],
  ): readonly Envelope[] {
    if (!claimsTurn) this.#claim = "";
    else this.#claim ||= `${this.#claimPrefix}-${++this.#claims}`;
    const shared = SHARED_HAZARDS.flatMap(
      (code) => faults.find(({ fault }) => fault.code === code)?.fault ?? [],
    );
    const hazard = shared[0] && { code: shared[0].code, detail: shared[0].detail, index: undefined };
    const heardClaims = this.#peers.flatMap(({ status }) => status?.claim || []);
    const news = [phase, this.#claim, hazard?.code, ...heardClaims].join();
    if (news === this.#told.news && nowS - this.#told.atS < STATUS_PERIOD_S - JITTER_S) return NOTHING;
    this.#told = { news, atS: nowS };
    const message = {
      packId: this.#pack.id,
      phase,
      voltageV: packV,
      linkVoltageV: linkV,
      currentA,
      claim: this.#claim,
      heardClaims,
      hazard,
    };
    return [{ topic: "string", message }];
  }

  #turnInhibit(present: readonly Peer[], nowS: number): string | undefined {
    for (const peer of present) {
      const { pack, isSenior, status } = peer;
      if (!status) return `${pack.id} has not been heard yet`;
      if (isSwitching(peer, nowS)) return `${pack.id} is switching`;
      if (isSenior && status.claim) return `${pack.id} joins first`;
      if (!status.heardClaims.includes(this.#claim)) return `${pack.id} has not given way yet`;
    }
    return undefined;
  }
}

function isSwitching({ pack, status, switchedS }: Peer, nowS: number): boolean {
  return SWITCHING.includes(status?.phase ?? "unknown") || nowS - switchedS <= commandLatencyS(pack);
}

function mayTestLink(peer: Peer, nowS: number): boolean {
  const { hv, mode } = peer.pack;
  return (
    mode === "control" &&
    hv.insulation.enabled &&
    (peer.status?.phase === "closed" || isSwitching(peer, nowS))
  );
}

const lateS = ({ timing }: Pack): number => LATE_PERIODS * Math.max(STATUS_PERIOD_S, timing.commandS);

/** A string whose supervisor has been silent for this long has let its contactors drop. */
const absentS = (pack: Pack): number => Math.max(pack.timing.serviceLostS, 2 * commandLatencyS(pack));
