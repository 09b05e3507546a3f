import type { Quantity } from "@cellwarden/can/profile";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";

/** Overheard values are withdrawn at this share of their stale time, before any service could miss them. */
export const OVERHEARD_SHARE_OF_STALE = 0.7;

/** Whether the pack gives the quantity only when it is asked. */
export function isPolled({ profile }: Pack, quantity: Quantity): boolean {
  return (
    profile.diagnostics?.quantities.includes(quantity) === true &&
    !profile.messages.some(({ quantities }) => quantities.includes(quantity))
  );
}

/** Whether the quantity comes only while another tester asks for it, so that nothing is amiss when it stops. */
export function isOverheard(pack: Pack, quantity: Quantity): boolean {
  return !pack.polling.enabled && isPolled(pack, quantity);
}

export function checkPolling({ polling, profile: { name, diagnostics } }: Pack): Problem[] {
  const { enabled, keepAlive, periodS = Infinity } = polling;
  const messages = {
    enabled: enabled && !diagnostics && `the profile ${name} describes no requests for a pack at these ids`,
    keepAlive: keepAlive && !diagnostics?.keepAlive.length && `the profile ${name} has no keep-alive frames`,
    periodS:
      diagnostics &&
      periodS < diagnostics.periodS &&
      `the profile ${name} allows a round every ${diagnostics.periodS} s at the most`,
  };
  return Object.entries(messages).flatMap(([key, message]) =>
    message ? { path: ["polling", key], message } : [],
  );
}
