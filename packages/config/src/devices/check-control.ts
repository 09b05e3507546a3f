import { promises } from "@cellwarden/can/profile";
import { isPolled } from "../functions/polling.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import { fullChargeHeatJ } from "../sections/contactors.ts";
import { sourceOf } from "./device.ts";
import { drivesContactors } from "./inputs.ts";
import { statesLimits } from "./join-profiles.ts";

// With fewer samples than this, a sound precharge cannot be told from a shorted resistor.
const SAMPLES_PER_TIME_CONSTANT = 5;
// A heat budget below this many charges of the link would give up sound attempts whose parts are 20 % off.
const LEAST_CHARGES = 2;

/** Whether the pack's own readings of these keep coming, without another tester's asking. */
export function isWatched(pack: Pack, input: "cells" | "temperatures"): boolean {
  const { profile, polling } = pack;
  const [each, min, max] =
    input === "cells"
      ? (["cellVoltageV", "cellMinV", "cellMaxV"] as const)
      : (["temperatureC", "temperatureMinC", "temperatureMaxC"] as const);
  const hasExtremes = promises(profile, min) && promises(profile, max);
  return hasExtremes || promises(profile, each) || (polling.enabled && isPolled(pack, each));
}

/** Finds what control mode needs and the pack lacks. */
export function checkControl(pack: Pack): Problem[] {
  const missing = missingInputs(pack);
  const path = "devices" in pack.source ? ["devices"] : ["mode"];
  if (missing.length > 0) return [{ path, message: `control needs a device for ${missing.join("; ")}` }];
  return [...checkOutputs(pack), ...checkPrecharge(pack)];
}

function missingInputs(pack: Pack): string[] {
  const { profile } = pack;
  const hasBms = statesLimits(profile);
  const unlessBms = (input: "cells" | "temperatures", name: string): string | false => {
    const isAsked = isPolled(pack, input === "cells" ? "cellVoltageV" : "temperatureC");
    const other = isAsked ? "polling.enabled" : "a BMS that states its limits";
    return !hasBms && !isWatched(pack, input) && `${name}, or ${other}`;
  };
  const driver = sourceOf(pack, "contactors");
  return [
    !(driver && drivesContactors(driver.profile)) && "the contactors, with a profile that commands them",
    !promises(profile, "packVoltageV") && "the pack's voltage",
    !promises(profile, "linkVoltageV") && "the link's voltage",
    !promises(profile, "currentA") && "the current",
    unlessBms("cells", "the cells' voltages"),
    unlessBms("temperatures", "the temperatures"),
  ].filter((name) => name !== false);
}

function checkOutputs({ devices, thermal, timing }: Pack): Problem[] {
  const commands = devices.flatMap(({ profile }) => profile.commands ?? []);
  const undriven = (["heater", "cooler"] as const).filter(
    (relay) => thermal[relay] && !commands.some(({ outputs }) => outputs.includes(relay)),
  );
  const plans = commands.flatMap(({ frames, setUp }) => [...frames, ...setUp.map(({ send }) => send)]);
  const longestS = Math.min(...plans.map(({ longestLeaseMs }) => longestLeaseMs)) / 1000;
  const tooLong = { path: ["timing", "leaseS"], message: `a device can be set to at most ${longestS} s` };
  return [
    ...undriven.map((relay) => ({ path: ["thermal", relay], message: "no device has this relay" })),
    ...(timing.leaseS > longestS ? [tooLong] : []),
  ];
}

function checkPrecharge({ contactors, timing, limits }: Pack): Problem[] {
  if (!contactors) return [{ path: ["contactors"], message: "missing, and control mode needs it" }];
  const leastJ = Math.ceil(LEAST_CHARGES * fullChargeHeatJ(contactors, limits.packMaxV));
  if ((contactors.prechargeHeatJ ?? leastJ) < leastJ) {
    const message = `${contactors.prechargeHeatJ} J leaves no room for a sound precharge of this link; it needs ${leastJ} J`;
    return [{ path: ["contactors", "prechargeHeatJ"], message }];
  }
  const timeConstantS = contactors.prechargeOhm * contactors.linkCapacitanceF;
  const leastS = SAMPLES_PER_TIME_CONSTANT * timing.periodS.fast;
  if (timeConstantS >= leastS) return [];
  const message = `the precharge's time constant of ${timeConstantS} s is too short to watch; it needs ${leastS} s, or a shorter timing.fastS`;
  return [{ path: ["contactors", "prechargeOhm"], message }];
}
