import type { Pack } from "@cellwarden/config";
import { BLEED_RATIO } from "./circuit.ts";
import type { Faults, Part } from "./part.ts";
import type { World } from "./world.ts";

/** The one DC link of a bank. Each string is a source behind a resistance, so currents circulate between them. */
export class SharedLink implements Part {
  linkV = 0;
  readonly faults = {
    "link-source": "holds the link at `value` volts, as a stiff charger does",
  };
  readonly probes = {
    stringsConnected: () => this.#connected().length,
    connected: () => this.isConnected,
    anyClosed: () => this.#strings.some(({ circuit }) => circuit.probes.anyClosed()),
    linkV: () => this.linkV,
    currentA: () => this.#strings.reduce((sum, { circuit }) => sum + circuit.currentA, 0),
    /** What flows from one string into another. */
    circulatingA: () => Math.min(this.#flowA(1), this.#flowA(-1)),
    surgeA: () => Math.max(0, ...this.#surgesA.values()),
    /** The most strings that have been between open and connected at once. */
    mostJoining: () => this.#mostJoining,
    insulationTesters: () =>
      this.#connected().filter(({ relays }) => relays.insulationPositive || relays.insulationNegative).length,
  };
  readonly #strings: readonly World[];
  readonly #injected: Faults;
  readonly #farad: number;
  readonly #bleedSiemens: number;
  #wereConnected: readonly World[] = [];
  readonly #surgesA = new Map<World, number>();
  #mostJoining = 0;

  constructor({ contactors }: Pack, strings: readonly World[], injected: Faults) {
    this.#strings = strings;
    this.#injected = injected;
    this.#farad = contactors?.linkCapacitanceF ?? 1;
    this.#bleedSiemens = 1 / (BLEED_RATIO * (contactors?.prechargeOhm ?? Infinity));
  }

  get isConnected(): boolean {
    return this.#connected().length > 0;
  }

  /** The connected strings, as the one source behind one resistance that the load sees. */
  get seriesOhm(): number {
    return 1 / this.#feeding().reduce((sum, { cells }) => sum + 1 / cells.seriesOhm, 0);
  }

  get sourceV(): number {
    return (
      this.seriesOhm * this.#feeding().reduce((sum, { cells }) => sum + cells.sourceV / cells.seriesOhm, 0)
    );
  }

  /** The most that the string has carried at the moment at which it joined a live link. */
  surgeA(string: World): number {
    return this.#surgesA.get(string) ?? 0;
  }

  // The link relaxes toward the voltage at which the currents cancel; the exponential is exact at any step.
  step(stepS: number, loadA: number): void {
    const connected = this.#connected();
    let siemens = this.#bleedSiemens;
    // A load that has lost its supply drops out.
    let shortCircuitA = connected.length > 0 ? loadA : 0;
    for (const { circuit, cells } of this.#strings) {
      siemens += circuit.pathSiemens + circuit.leakSiemens;
      shortCircuitA += circuit.pathSiemens * cells.sourceV;
    }
    const finalV = shortCircuitA / siemens;
    const heldV = this.#injected.get("link-source")?.value;
    this.linkV = heldV ?? finalV + (this.linkV - finalV) * Math.exp((-stepS * siemens) / this.#farad);
    for (const { circuit } of this.#strings) circuit.share(this.linkV);

    const wasLive = this.#wereConnected.length > 0 || heldV !== undefined;
    for (const string of connected.filter((each) => wasLive && !this.#wereConnected.includes(each)))
      this.#surgesA.set(string, Math.max(this.surgeA(string), Math.abs(string.circuit.currentA)));
    this.#wereConnected = connected;
    const joining = this.#strings.filter(
      ({ circuit: { negative, precharge, positive } }) =>
        precharge.isClosed || (negative.isClosed && !positive.isClosed),
    );
    this.#mostJoining = Math.max(this.#mostJoining, joining.length);
  }

  #connected(): World[] {
    return this.#strings.filter(({ circuit, faults }) => circuit.isConnected && !faults.has("fuse-blown"));
  }

  #feeding(): readonly World[] {
    return this.isConnected ? this.#connected() : this.#strings;
  }

  #flowA(sign: number): number {
    return this.#strings.reduce((sum, { circuit }) => sum + Math.max(0, sign * circuit.currentA), 0);
  }
}
