import type { Link } from "@cellwarden/can-bridge";
import type { Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { SavedCopy } from "@cellwarden/history";
import { TOPICS } from "@cellwarden/proto";
import {
  type CoreDefinition,
  CoreService,
  createLog,
  type Service,
  type ServiceContext,
  serves,
} from "@cellwarden/runtime";

export type LinkFactory = (pack: Pack, context: ServiceContext) => Promise<Link>;

type Assemble = (context: ServiceContext, linkFor: LinkFactory) => Promise<Service[]>;

function forEachPack(definition: CoreDefinition, context: ServiceContext): Service[] {
  const packs = context.packs.filter((pack) => serves(definition, pack));
  const { name } = definition;
  const mirrorFor = ({ id }: Pack): SavedCopy | undefined =>
    `saved.${name}` in TOPICS ? new SavedCopy(context.bus, context.settings.nats, id, name) : undefined;
  return packs.map((pack) => new CoreService(definition, pack, context, mirrorFor(pack)));
}

/**
 * In the order in which they start: the listeners first, and last the bridge, so that no frame is missed.
 * Each is loaded only when it runs, which keeps a process small.
 */
const SERVICES = {
  recorder: async (context) => [(await import("@cellwarden/recorder")).createRecorder(context)],
  telematics: async (context) => [(await import("@cellwarden/telematics")).createTelematics(context)],
  "site-protocols": async (context) => {
    const { packs, settings } = context;
    if (!settings.modbus && !settings.snmp && !settings.dnp3 && !packs.some(({ inverter }) => inverter))
      return [];
    const { createSiteServers, inverterCan } = await import("@cellwarden/site-protocols");
    return [createSiteServers(context), ...forEachPack(inverterCan, context)];
  },
  soc: async (context) => [
    ...forEachPack((await import("@cellwarden/soc")).soc, context),
    ...forEachPack((await import("@cellwarden/cell-drift")).cellDrift, context),
    ...forEachPack((await import("@cellwarden/lifetime")).lifetime, context),
  ],
  bank: async (context) =>
    context.packs.some(isBank) ? forEachPack((await import("@cellwarden/bank")).bank, context) : [],
  balancing: async (context) => forEachPack((await import("@cellwarden/balancing")).balancing, context),
  impedance: async (context) => forEachPack((await import("@cellwarden/impedance")).impedance, context),
  thermal: async (context) => forEachPack((await import("@cellwarden/thermal")).thermal, context),
  "hv-sensing": async (context) => forEachPack((await import("@cellwarden/hv-sensing")).hvSensing, context),
  supervisor: async (context) => forEachPack((await import("@cellwarden/supervisor")).supervisor, context),
  "can-bridge": async (context, linkFor) => {
    const { BridgeService } = await import("@cellwarden/can-bridge");
    const bridgeFor = async (pack: Pack): Promise<Service> =>
      new BridgeService(pack, await linkFor(pack, context), context.bus);
    return Promise.all(context.packs.map(bridgeFor));
  },
} as const satisfies Record<string, Assemble>;

export type ServiceName = keyof typeof SERVICES;
export const SERVICE_NAMES = Object.keys(SERVICES) as ServiceName[];

/** The services that a command passes through, from a measurement to the contactors. */
export const SAFETY_PATH: readonly ServiceName[] = ["can-bridge", "hv-sensing", "thermal", "supervisor"];

/** Loads all their code before any of them runs, or loading would hold up the first services' leases. */
export async function assemble(
  names: readonly ServiceName[],
  context: Omit<ServiceContext, "log">,
  linkFor: LinkFactory,
): Promise<Service[]> {
  const chosen = SERVICE_NAMES.filter((name) => names.includes(name));
  const assembled = chosen.map((name) => SERVICES[name]({ ...context, log: createLog(name) }, linkFor));
  return (await Promise.all(assembled)).flat();
}
