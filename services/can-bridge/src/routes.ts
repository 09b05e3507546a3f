import { FrameTable, type IdPattern } from "@cellwarden/can";
import {
  FEEDBACK_QUANTITIES,
  FrameChecker,
  LIMIT_QUANTITIES,
  type Profile,
  type Quantity,
} from "@cellwarden/can/profile";
import { checkingMessages, nativeDevice, type Pack, profilesOf } from "@cellwarden/config";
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
  ...FEEDBACK_QUANTITIES,
  ...LIMIT_QUANTITIES,
];

function topicOfQuantity(quantity: Quantity): FramesTopic {
  if (quantity.startsWith("temperature")) return "frames.thermal";
  return FOR_SUPERVISOR.includes(quantity) ? "frames.supervisor" : "frames.hv-sensing";
}

/** Who checks and who receives each frame that a service or the bridge wants, by `frameKey`. */
export function routesOf(pack: Pack): FrameTable<Route> {
  const native = nativeDevice(pack)?.profile.database;
  const checking = pack.devices.flatMap(checkingMessages).map(({ message }) => message);
  const commands = pack.devices.flatMap(({ profile }) => profile.commands ?? []);
  const answers = commands.flatMap(({ status, setUp }) => [
    status,
    ...setUp.map(({ expect }) => expect.entry),
  ]);
  const routesIn = (profile: Profile): [IdPattern, Route][] => {
    const checker = new FrameChecker(profile);
    return profile.messages.flatMap(({ message, ids, quantities }): [IdPattern, Route][] => {
      const isOurs = profile !== pack.profile || native?.messages.includes(message);
      const receivers = isOurs ? message.signals.flatMap((signal) => signal.receivers) : [];
      const topics = new Set([
        ...quantities.map(topicOfQuantity),
        ...receivers.flatMap((receiver) => TOPIC_OF_RECEIVER[receiver] ?? []),
      ]);
      if (checking.includes(message)) topics.add("frames.hv-sensing");
      if (message === pack.profile.commands?.status.message) topics.add("frames.supervisor");
      const isWanted = topics.size > 0 || answers.some((answer) => answer.message === message);
      return isWanted ? [[ids, { checker, topics: [...topics] }]] : [];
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
