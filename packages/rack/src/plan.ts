import { type GatewayConfig, loadPack, type Pack, readPackFile } from "@cellwarden/config";
import {
  type GatewayOptions,
  overrideOf,
  SERVICE_NAMES,
  type ServiceName,
  withNats,
} from "@cellwarden/gateway";
import { InputError } from "@cellwarden/input";

/** This host is number `host` of `hosts`, counted from 1. */
export interface Share {
  readonly host: number;
  readonly hosts: number;
}

export interface RackOptions extends GatewayOptions {
  readonly packs: number;
  readonly pack: string;
  readonly instances: number;
  readonly split?: boolean;
  readonly simulators: number;
  readonly share: Share;
  readonly nodes: number;
  readonly replicas?: number;
  readonly vcan?: boolean;
  readonly close?: boolean;
  readonly json?: boolean;
}

/** One process of the rack. With no services, it simulates its packs. */
export interface Part {
  readonly name: string;
  /** Counted from 1, over the whole rack. */
  readonly packNumbers: readonly number[];
  readonly services: readonly ServiceName[];
}

// These listen on ports, so a host has one of each.
const SERVERS: readonly ServiceName[] = ["telematics", "site-protocols"];
// A rack's packs stand alone.
const PACK_SERVICES = SERVICE_NAMES.filter((name) => !SERVERS.includes(name) && name !== "bank");

/** Runs of neighbours whose lengths differ by at most one. Some are empty when there are too few items. */
function divide<T>(items: readonly T[], count: number): T[][] {
  const edge = (at: number): number => Math.ceil((at * items.length) / count);
  return Array.from({ length: count }, (_, at) => items.slice(edge(at), edge(at + 1)));
}

/** The packs that this host runs. */
export function packNumbersOf({ packs, share }: Pick<RackOptions, "packs" | "share">): number[] {
  if (share.hosts > packs) throw new InputError(`${share.hosts} hosts cannot share ${packs} packs`);
  const all = Array.from({ length: packs }, (_, at) => at + 1);
  return divide(all, share.hosts)[share.host - 1] ?? [];
}

export function partsOf(options: RackOptions): Part[] {
  const packNumbers = packNumbersOf(options);
  const spread = (name: string, count: number, services: readonly ServiceName[]): Part[] =>
    divide(packNumbers, Math.min(count, packNumbers.length)).map((numbers, at) => ({
      name: `${name}-${at + 1}`,
      packNumbers: numbers,
      services,
    }));
  return [
    ...spread("simulator", options.simulators, []),
    ...(options.split
      ? PACK_SERVICES.flatMap((service) => spread(service, options.instances, [service]))
      : spread("services", options.instances, PACK_SERVICES)),
    { name: "servers", packNumbers, services: SERVERS },
  ];
}

/** A gateway of copies of the one pack file, which differ in id, interface and the simulator's seed. */
export function gatewayOf(options: RackOptions, numbers: readonly number[]): GatewayConfig {
  const { pack: model, settings } = withNats(readPackFile(options.pack, overrideOf(options)), options);
  if (!model.native) throw new InputError("profile: only a pack with the native profile is simulated", model);
  const replicas = options.replicas ?? Math.max(settings.nats.replicas, options.nodes);
  const packOf = (number: number): Pack =>
    loadPack(options.pack, {
      id: `${model.id}-${number}`,
      name: `${model.name} ${number}`,
      interface: options.vcan ? `vcan${number - 1}` : null,
      inverter: model.inverter && { interface: null },
      simulation: { seed: model.simulation.seed + number },
    });
  return {
    settings: {
      ...settings,
      nats: { ...settings.nats, replicas },
      // Every host serves the other hosts' packs too.
      grpc: { ...settings.grpc, fleet: options.share.hosts > 1 },
    },
    packs: numbers.map(packOf) as [Pack, ...Pack[]],
    warnings: [],
  };
}
