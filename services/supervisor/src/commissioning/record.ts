import { createHash } from "node:crypto";
import type { Device, Pack } from "@cellwarden/config";
import type { Commissioning } from "@cellwarden/proto";
import type { CoreContext } from "@cellwarden/runtime";
import { z } from "zod";

const recordSchema = z.object({
  unixS: z.number(),
  by: z.string(),
  simulated: z.boolean(),
  settingsDigest: z.string(),
  failure: z.string().optional(),
});

function describeDevice({ name, profile, choices, gives, checks }: Device): string {
  const chosen = Object.entries({ ...choices, variant: profile.variant }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key} ${value}`,
  );
  const uses = [
    gives.length > 0 && `gives ${gives.join(", ")}`,
    checks.length > 0 && `checks ${checks.join(", ")}`,
  ];
  return `${name}: ${[`profile ${profile.name}`, ...chosen.sort(), ...uses.filter(Boolean)].join("; ")}`;
}

/** The settings that say what the hardware is. Limits are not among them, nor the names of interfaces. */
export function hardwareSettings({ id, devices, cells, contactors, timing }: Pack): string[] {
  return [
    `id: ${id}`,
    ...devices.map(describeDevice).sort(),
    `cells.inSeries: ${cells.inSeries}`,
    `contactors.prechargeOhm: ${contactors?.prechargeOhm}`,
    `contactors.linkCapacitanceF: ${contactors?.linkCapacitanceF}`,
    `timing.leaseS: ${timing.leaseS}`,
  ];
}

/** Keeps the proof that the installation was commissioned, and decides whether the pack needs one. */
export class CommissioningRecord {
  /** It may be of other settings, or of other hardware. Replaced on every change. */
  saved: Commissioning | undefined;
  readonly #digest: string;
  readonly #pack: Pack;

  constructor({ pack, saved }: Pick<CoreContext, "pack" | "saved">) {
    // What a profile commands is part of the hardware's description too.
    const described = [hardwareSettings(pack), pack.profile.commands?.settings.frames];
    this.#digest = createHash("sha256").update(JSON.stringify(described)).digest("hex").slice(0, 16);
    this.saved = z.object({ commissioning: recordSchema }).safeParse(saved.state).data?.commissioning;
    this.#pack = pack;
  }

  make(by: string, unixS: number, simulated: boolean, failure?: string): Commissioning {
    this.saved = { unixS, by, simulated, settingsDigest: this.#digest, failure };
    return this.saved;
  }

  /** Hardware is checked again because it may have changed, so an earlier pass ends. A failure stands. */
  withdraw(): void {
    if (this.saved?.failure === undefined) this.saved = undefined;
  }

  /** Why the pack may not close in service, if it may not. `isSimulated` is undefined until the bridge is heard. */
  obstacle(isSimulated: boolean | undefined): string | undefined {
    const { mode, profile, simulation } = this.#pack;
    if (mode !== "control") return undefined;
    // What was measured overrules what the profile claims.
    if (this.saved?.failure && this.saved.simulated === (isSimulated ?? this.saved.simulated))
      return `the last commissioning failed: ${this.saved.failure}`;
    if (profile.commands?.settings.opensOnSilence !== false) return undefined;
    if (isSimulated && simulation.commissioned) return undefined;
    const needed = "the device that drives the contactors is not known to open when commands stop";
    if (!this.saved || this.saved.failure) return `${needed}, and the pack has not been commissioned`;
    if (this.saved.settingsDigest !== this.#digest)
      return `${needed}, and the hardware's settings have changed since the pack was commissioned`;
    if (this.saved.simulated === isSimulated) return undefined;
    return `${needed}, and the record is of ${this.saved.simulated ? "simulated" : "real"} hardware`;
  }

  /** While standing by, copies the active supervisor's record. Returns whether that changed it. */
  mirror(record: Commissioning | undefined): boolean {
    if (record?.unixS === this.saved?.unixS) return false;
    this.saved = record;
    return true;
  }
}
