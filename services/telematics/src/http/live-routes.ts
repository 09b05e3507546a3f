import type { DemoFault, LiveFrame, PackSummary, Session } from "@cellwarden/dashboard";
import { type PackState, trusted } from "@cellwarden/proto";
import { ANONYMOUS, may } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import { Feeds } from "../feeds.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import type { Exchange, Routes } from "./exchange.ts";
import { readablePacks } from "./readable-packs.ts";

const MAX_STREAMS = 64;
// A large fleet's overview comes less often, so that it costs no more than this many packs' does.
const PACKS_PER_S = 100;

/** The state as lines of JSON. A reader whose buffer is full skips lines, and the next one is current. */
export function liveRoutes(gateway: GatewayParts, demoFaults: (packId: string) => DemoFault[]): Routes {
  const { context, view, access } = gateway;
  const feeds = new Feeds<string>();
  let streams = 0;

  function session(exchange: Exchange): Session {
    const identity = access.identify(exchange.caller);
    return {
      name: identity === ANONYMOUS ? undefined : identity.name,
      packs: readablePacks(gateway, exchange).map((pack) => ({
        ...pack,
        mayControl: may(identity, "control", pack.id),
        backupLoadA:
          context.settings.snmp?.backupLoadA ??
          context.packs.find(({ id }) => id === pack.id)?.limits.dischargeCurrentA,
      })),
    };
  }

  function stream(exchange: Exchange): void {
    const { response, query } = exchange;
    const packs = readablePacks(gateway, exchange);
    if (streams >= MAX_STREAMS) throw new CallError("too-many", `${MAX_STREAMS} pages are open already`);
    const inFull = query.has("pack");
    const periodS = inFull && packs[0]?.controlled ? 0.5 : Math.max(1, packs.length / PACKS_PER_S);
    const line = (): string => {
      const states = packs.flatMap(({ id }) => view.state(id) ?? []);
      const frame = {
        periodS,
        states: inFull ? states : states.map(summaryOf),
        demoFaults: inFull ? packs.flatMap(({ id }) => demoFaults(id)) : [],
      };
      return `${JSON.stringify(frame satisfies LiveFrame)}\n`;
    };
    const subject = `${inFull} ${packs.map(({ id }) => id)}`;
    response.writeHead(200, { "content-type": "application/x-ndjson", "x-accel-buffering": "no" });
    const leave = feeds.join(subject, 1 / periodS, () => line, {
      hasRoom: () => !response.writableNeedDrain,
      // Ending the stream makes the page ask again what it may see.
      send: (text) => (packCount(exchange) === packs.length ? response.write(text) : response.destroy()),
    });
    streams++;
    response.on("close", () => {
      streams--;
      leave();
    });
  }

  /** It changes when a credential ends, or a fleet gains a pack. */
  function packCount(exchange: Exchange): number | undefined {
    try {
      return readablePacks(gateway, exchange).length;
    } catch {
      return undefined;
    }
  }

  return { "GET /api/session": session, "GET /api/live": stream };
}

function summaryOf({ thermal, soc, impedance, ...state }: PackState): PackSummary {
  return {
    ...state,
    cells: undefined,
    thermal: thermal && { ...thermal, temperaturesC: [], sensorCells: [] },
    soc: soc && { ...soc, cellSocPercent: [] },
    impedance: impedance && { ...impedance, cells: [] },
    resistancePercent: impedance?.cells.map(({ resistanceOhm, baselineOhm }) => {
      const ohm = trusted(resistanceOhm);
      return ohm !== undefined && baselineOhm ? Math.round((100 * ohm) / baselineOhm) : null;
    }),
  };
}
