import { type PackState, WatchStateResponse, WatchVssResponse } from "@cellwarden/proto";
import { isSilent, STATE_PARTS, type StatePart } from "@cellwarden/view";
import { may } from "../access/index.ts";
import { CallError, excerpt } from "../call-error.ts";
import { Feeds, type Sample } from "../feeds.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { vssNames, vssSignals } from "../vss.ts";
import { readablePack } from "./readable-pack.ts";
import type { Router } from "./router.ts";

const DEFAULT_RATE_HZ = 1;
const MIN_RATE_HZ = 0.01;
const MAX_RATE_HZ = 50;

/** The methods that read a pack's present state, and `SendCommand`. */
export function addLiveMethods(router: Router, gateway: GatewayParts): void {
  const { view, access, commander } = gateway;
  const feeds = new Feeds<Uint8Array>();
  // A pack that has been chosen never leaves the view.
  const stateOf = (packId: string): PackState => view.state(packId) as PackState;

  router.unary("ListPacks", (_, caller) => {
    const identity = access.identify(caller);
    return { packs: view.packs().filter(({ id }) => may(identity, "read", id)) };
  });

  router.unary("GetState", (request, caller) => ({
    state: narrowed(stateOf(readablePack(gateway, caller, request.packId)), partsOf(request.parts)),
  }));

  router.stream("WatchState", (request, caller, writer) => {
    const packId = readablePack(gateway, caller, request.packId, writer);
    const parts = partsOf(request.parts);
    const sample: Sample<Uint8Array> = () => {
      const state = narrowed(stateOf(packId), parts);
      return (missed) => WatchStateResponse.encode({ state, missed });
    };
    writer.onEnd(feeds.join(`${packId} ${parts}`, rateOf(request.rateHz), sample, writer));
  });

  router.unary("GetVss", (request, caller) => {
    const state = stateOf(readablePack(gateway, caller, request.packId));
    return { unixS: state.unixS, signals: vssSignals(state, vssNames(request.paths)) };
  });

  router.stream("WatchVss", (request, caller, writer) => {
    const packId = readablePack(gateway, caller, request.packId, writer);
    const names = vssNames(request.paths);
    const sample: Sample<Uint8Array> = () => {
      const state = stateOf(packId);
      const signals = vssSignals(state, names);
      return (missed) => WatchVssResponse.encode({ unixS: state.unixS, signals, missed });
    };
    writer.onEnd(feeds.join(`${packId} vss ${names}`, rateOf(request.rateHz), sample, writer));
  });

  router.unary("ListFaults", (request, caller) => {
    const state = stateOf(readablePack(gateway, caller, request.packId));
    // An empty list would say that all is well.
    if (!state.supervisor) throw new CallError("unavailable", "the supervisor has not been heard yet");
    return { faults: state.supervisor.faults, stale: isSilent(state, "supervisor") };
  });

  router.unary("SendCommand", async (request, caller, remainingS) => ({
    outcome: await commander.submit(caller, request, remainingS),
  }));
}

function rateOf(rateHz: number): number {
  if (rateHz === 0) return DEFAULT_RATE_HZ;
  if (rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ) return rateHz;
  throw new CallError("invalid", `the rate is from ${MIN_RATE_HZ} to ${MAX_RATE_HZ} Hz`);
}

function partsOf(names: readonly string[]): readonly StatePart[] {
  const unknown = names.find((name) => !STATE_PARTS.some((part) => part === name));
  if (unknown !== undefined) {
    throw new CallError("invalid", `the part ${excerpt(unknown)} is none of ${STATE_PARTS.join(", ")}`);
  }
  return STATE_PARTS.filter((part) => names.length === 0 || names.includes(part));
}

function narrowed(state: PackState, parts: readonly StatePart[]): PackState {
  return {
    pack: state.pack,
    unixS: state.unixS,
    staleParts: parts.filter((part) => isSilent(state, part)),
    ...Object.fromEntries(parts.map((part) => [part, state[part]])),
  };
}
