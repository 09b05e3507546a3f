import type { Pack } from "@cellwarden/config";
import type { Cells } from "./cells.ts";
import { Contactor } from "./contactor.ts";
import type { Faults, Part } from "./part.ts";

/** The link's bleed resistor, as a multiple of the precharge resistor. */
export const BLEED_RATIO = 300;
const SHORTED_RESISTOR_OHM = 0.5;
const STRAY_CAPACITANCE_F = 1e-6;
// A load that loses its supply drains the link to this share before it drops out.
const DROP_OUT_SHARE = 0.5;

export type Coils = Readonly<Record<"negative" | "precharge" | "positive", boolean>>;
export const ALL_OPEN: Coils = { negative: false, precharge: false, positive: false };

const SWAPS = [
  ["negative", "positive"],
  ["precharge", "positive"],
  ["negative", "precharge"],
] as const;

/** The link's true capacitance, which may not be the pack file's. */
function linkFarads({ contactors }: Pack, injected: Faults): number {
  if (injected.has("link-capacitor-missing")) return STRAY_CAPACITANCE_F;
  return (contactors?.linkCapacitanceF ?? 1) * (injected.get("link-capacitance")?.value ?? 1);
}

/** The contactors, the precharge resistor and the link. In monitor mode the pack is always connected. */
export class Circuit implements Part {
  readonly negative = new Contactor("negative");
  readonly precharge = new Contactor("precharge");
  readonly positive = new Contactor("positive");
  currentA = 0;
  packV: number;
  linkV = 0;
  readonly faults = {
    ...this.negative.faults,
    ...this.precharge.faults,
    ...this.positive.faults,
    "contactors-swapped":
      "swaps two coils' wires: `index` 0 negative and positive, 1 precharge and positive, 2 negative and precharge",
    "wired-stop": "cuts the supply of all three coils",
    "precharge-resistor-open": "breaks the precharge resistor",
    "precharge-resistor-shorted": "shorts the precharge resistor",
    "link-capacitor-missing": "takes the load's capacitor off the link",
    "link-capacitance": "makes the link's capacitor `value` times the pack file's",
    "link-load": "puts `value` ohms across the link",
    "link-source": "holds the link at `value` volts until the pack is connected",
    "forced-current":
      "drives `value` amperes into the connected pack, whatever the limits; negative discharges",
    "fuse-blown": "breaks the path from the closed contactors to the link",
  };
  readonly probes = {
    connected: () => this.isConnected,
    anyClosed: () => this.negative.isClosed || this.precharge.isClosed || this.positive.isClosed,
    negativeClosed: () => this.negative.isClosed,
    prechargeClosed: () => this.precharge.isClosed,
    positiveClosed: () => this.positive.isClosed,
    currentA: () => this.currentA,
    packV: () => this.packV,
    linkV: () => this.linkV,
    prechargeAttempts: () => this.#prechargeAttempts,
    /** All the heat that the precharge resistor has taken. */
    prechargeHeatJ: () => this.#prechargeHeatJ,
    /** How often the main path was made across a link that was not charged. */
    inrushes: () => this.#inrushes,
    brokenA: () => this.#brokenA,
    /** All that has passed the terminals. */
    chargeInAh: () => this.#passed.in.coulombs / 3600,
    chargeOutAh: () => this.#passed.out.coulombs / 3600,
    energyInWh: () => this.#passed.in.joules / 3600,
    energyOutWh: () => this.#passed.out.joules / 3600,
  };
  readonly #pack: Pack;
  readonly #cells: Cells;
  readonly #injected: Faults;
  readonly #passed = { in: { coulombs: 0, joules: 0 }, out: { coulombs: 0, joules: 0 } };
  #outputs = ALL_OPEN;
  #prechargeAttempts = 0;
  #prechargeHeatJ = 0;
  #inrushes = 0;
  #brokenA = 0;
  #isShared = false;

  constructor(pack: Pack, cells: Cells, injected: Faults) {
    this.#pack = pack;
    this.#cells = cells;
    this.#injected = injected;
    this.packV = cells.sourceV;
  }

  get isConnected(): boolean {
    return this.#pack.mode === "monitor" || (this.negative.isClosed && this.positive.isClosed);
  }

  /** From the cells' source to the link, through whatever is closed. */
  get pathSiemens(): number {
    return this.isConnected && !this.#injected.has("fuse-blown")
      ? 1 / this.#cells.seriesOhm
      : this.#feedSiemens;
  }

  get leakSiemens(): number {
    return 1 / (this.#injected.get("link-load")?.value ?? Number.POSITIVE_INFINITY);
  }

  get #feedSiemens(): number {
    const injected = this.#injected;
    const isFed =
      this.negative.isClosed && this.precharge.isClosed && !injected.has("precharge-resistor-open");
    if (!isFed) return 0;
    const { prechargeOhm = 1 } = this.#pack.contactors ?? {};
    return 1 / (injected.has("precharge-resistor-shorted") ? SHORTED_RESISTOR_OHM : prechargeOhm);
  }

  /** In a bank, the link's voltage is worked out for all strings together, and the current follows from it. */
  share(linkV: number): void {
    this.#isShared = true;
    this.linkV = linkV;
    this.currentA = (linkV - this.#cells.sourceV) * this.pathSiemens;
  }

  /** Takes the driver's outputs. The wiring decides which coils they reach. */
  drive(outputs: Coils, nowS: number): void {
    this.#outputs = outputs;
    const swapped = this.#injected.get("contactors-swapped");
    const [one, other] = (swapped && SWAPS[swapped.index ?? 0]) ?? [];
    const wired = one && other ? { ...outputs, [one]: outputs[other], [other]: outputs[one] } : outputs;
    const coils = this.#injected.has("wired-stop") ? ALL_OPEN : wired;
    this.negative.drive(coils.negative, nowS);
    this.precharge.drive(coils.precharge, nowS);
    this.positive.drive(coils.positive, nowS);
  }

  step(nowS: number, stepS: number, loadA: number): void {
    const injected = this.#injected;
    this.#switch(nowS);
    const { sourceV, seriesOhm } = this.#cells;
    const leakOhm = injected.get("link-load")?.value ?? Number.POSITIVE_INFINITY;
    if (this.#isShared) this.#prechargeHeatJ += (sourceV - this.linkV) ** 2 * this.#feedSiemens * stepS;
    else if (this.isConnected && !injected.has("fuse-blown")) {
      this.currentA = (injected.get("forced-current")?.value ?? loadA) - sourceV / (leakOhm + seriesOhm);
      this.linkV = sourceV + this.currentA * seriesOhm;
    } else this.#followLink(stepS, loadA, leakOhm);
    this.packV = sourceV + this.currentA * seriesOhm;
    const passed = this.currentA > 0 ? this.#passed.in : this.#passed.out;
    passed.coulombs += Math.abs(this.currentA) * stepS;
    passed.joules += Math.abs(this.currentA) * this.packV * stepS;
  }

  #switch(nowS: number): void {
    const [wasConnected, wasPrecharging] = [this.isConnected, this.precharge.isClosed];
    this.drive(this.#outputs, nowS);
    this.negative.step(nowS, this.#injected);
    this.precharge.step(nowS, this.#injected);
    this.positive.step(nowS, this.#injected);
    if (this.precharge.isClosed && !wasPrecharging) this.#prechargeAttempts++;
    if (wasConnected && !this.isConnected) this.#brokenA = Math.max(this.#brokenA, Math.abs(this.currentA));
    const allowedV = (2 * (this.#pack.contactors?.prechargeGapPercent ?? 0) * this.packV) / 100;
    if (this.isConnected && !wasConnected && Math.abs(this.packV - this.linkV) > allowedV) this.#inrushes++;
  }

  // The link relaxes toward the divider of precharge resistor and leaks; the exponential is exact at any step.
  #followLink(stepS: number, loadA: number, leakOhm: number): void {
    const injected = this.#injected;
    const { prechargeOhm = 1 } = this.#pack.contactors ?? {};
    const { sourceV } = this.#cells;
    const farad = linkFarads(this.#pack, injected);
    const feedSiemens = this.#feedSiemens;
    const isLoaded = loadA < 0 && this.linkV > DROP_OUT_SHARE * sourceV;
    const siemens =
      feedSiemens + 1 / leakOhm + 1 / (BLEED_RATIO * prechargeOhm) + (isLoaded ? -loadA / sourceV : 0);
    const finalV = (sourceV * feedSiemens) / siemens;
    const decay = Math.exp((-stepS * siemens) / farad);
    const heldV = injected.get("link-source")?.value;
    const midwayV = heldV ?? finalV + (this.linkV - finalV) * Math.sqrt(decay);
    this.#prechargeHeatJ += (sourceV - midwayV) ** 2 * feedSiemens * stepS;
    this.linkV = heldV ?? finalV + (this.linkV - finalV) * decay;
    this.currentA = (this.linkV - sourceV) * feedSiemens;
  }
}
