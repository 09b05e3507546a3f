import type { Pack } from "@cellwarden/config";
import { type SocState, type SupervisorStatus, type ThermalState, trusted } from "@cellwarden/proto";
import { nearestSensors } from "@cellwarden/view";

const LEAD_ACID_MIN_SOC_PERCENT = 90;

/**
 * The other services' latest messages. The supervisor decides whether the relay is safe to close; this decides
 * whether a result would be valid.
 */
export class Conditions {
  supervisor: SupervisorStatus | undefined;
  thermal: ThermalState | undefined;
  soc: SocState | undefined;
  readonly #pack: Pack;

  constructor(pack: Pack) {
    this.#pack = pack;
  }

  /** From the nearest sensor that works, or else from the middle of the pack's extremes. */
  temperatureOf(cell: number): number | undefined {
    const { minC, maxC } = this.thermal ?? {};
    const nearest = nearestSensors(this.thermal, this.#pack.cells.perModule)(cell);
    const [lowC, highC] = [trusted(minC), trusted(maxC)];
    return (
      nearest?.temperatureC ?? (lowC === undefined || highC === undefined ? undefined : (lowC + highC) / 2)
    );
  }

  /** Why a measurement would mislead now. An unknown charge is no reason, since that service is optional. */
  inhibitReason(nowS: number): string | undefined {
    const { impedance, cells, timing } = this.#pack;
    const leastPercent =
      impedance.minSocPercent ?? (cells.chemistry === "lead-acid" ? LEAD_ACID_MIN_SOC_PERCENT : 0);
    const soc = this.soc && nowS - this.soc.stampS <= timing.serviceLostS ? this.soc.socPercent : undefined;
    if ((trusted(soc) ?? 100) < leastPercent) return `the charge is below ${leastPercent} %`;
    return trusted(this.thermal?.maxC) === undefined ? "no temperature is known" : undefined;
  }

  refusal(): string | undefined {
    if (!this.supervisor) return "the supervisor has not been heard";
    return this.supervisor.refusals.find(({ relay }) => relay === "impedance")?.reason;
  }
}
