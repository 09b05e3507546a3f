import { balancing } from "@cellwarden/balancing";
import { bank } from "@cellwarden/bank";
import { canBridge } from "@cellwarden/can-bridge";
import { cellDrift } from "@cellwarden/cell-drift";
import { hvSensing } from "@cellwarden/hv-sensing";
import { impedance } from "@cellwarden/impedance";
import { lifetime } from "@cellwarden/lifetime";
import type { CoreDefinition } from "@cellwarden/runtime";
import { inverterCan } from "@cellwarden/site-protocols";
import { soc } from "@cellwarden/soc";
import { supervisor } from "@cellwarden/supervisor";
import { thermal } from "@cellwarden/thermal";

/** Every core, for the virtual clock. They are the ones that `../services.ts` runs live. */
export const CORES: readonly CoreDefinition[] = [
  // A bank's bridge gives it a clock, and its inverter a bus.
  { ...canBridge, servesBanks: true },
  hvSensing,
  thermal,
  soc,
  cellDrift,
  lifetime,
  balancing,
  impedance,
  supervisor,
  bank,
  inverterCan,
];
