import { FrameTable, type IdPattern } from "@cellwarden/can";
import { FrameChecker, LIMIT_QUANTITIES, type Profile, type Quantity } from "@cellwarden/can/profile";
import { type Pack, profilesOf } from "@cellwarden/config";
import type { Topic } from "@cellwarden/proto";

export type FramesTopic = Exclude<Extract<Topic, `frames.${string}`>, "frames.all">;

export interface Route {
  readonly checker: FrameChecker;
  readonly topics: readonly FramesTopic[];
}

/** In our own DBC files, a signal's receiver names the service that gets its frame. */
const TOPIC_OF_RECEIVER: Readonly<Record<string, FramesTopic>> = {
  HvSensing: "frames.hv-sensing",
  Thermal: "frames.thermal",
  Soc: "frames.soc",
  Balancing: "frames.balancing",
  Impedance: "frames.impedance",
  Supervisor: "frames.supervisor",
  SiteProtocols: "frames.site-protocols",
};

const FOR_SUPERVISOR: readonly Quantity[] = [
  "interlockClosed",
  "contactorsClosed",
  "fault",
  ...LIMIT_QUANTITIES,
];

function topicOfQuantity(quantity: Quantity): FramesTopic {
  if (quantity.startsWith("temperature")) return "frames.thermal";
  return FOR_SUPERVISOR.includes(quantity) ? "frames.supervisor" : "frames.hv-sensing";
}

/** Who checks and who receives each frame that a service wants, by `frameKey`. */
export function routesOf(pack: Pack): FrameTable<Route> {
  const routesIn = (profile: Profile): [IdPattern, Route][] => {
    const checker = new FrameChecker(profile);
    const isOurs = pack.native || profile !== pack.profile;
    return profile.messages.flatMap(({ message, ids, quantities }): [IdPattern, Route][] => {
      const receivers = isOurs ? message.signals.flatMap((signal) => signal.receivers) : [];
      const named = receivers.flatMap((receiver) => TOPIC_OF_RECEIVER[receiver] ?? []);
      const topics = [...new Set([...quantities.map(topicOfQuantity), ...named])];
      return topics.length === 0 ? [] : [[ids, { checker, topics }]];
    });
  };
  return new FrameTable([...diagnosticRoutes(pack.profile), ...profilesOf(pack).flatMap(routesIn)]);
}

/** Requests go to the services too, since a reply may not say what was asked. */
function diagnosticRoutes(profile: Profile): [IdPattern, Route][] {
  if (!profile.diagnostics) return [];
  const { ids, quantities } = profile.diagnostics;
  const route = { checker: new FrameChecker(profile), topics: [...new Set(quantities.map(topicOfQuantity))] };
  return ids.map((pattern) => [pattern, route]);
}
