import type { LogOptions } from "@cellwarden/can/log";
import { interfacesOf, type Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { InputError } from "@cellwarden/input";
import type { LinkFactory } from "./services.ts";

/** Where the packs' frames come from. With neither a log nor a simulator, it is each pack's interface. */
export interface FrameSource extends Pick<LogOptions, "bus" | "timeUnit"> {
  readonly log?: string;
  readonly speed?: number;
  readonly loop?: boolean;
  readonly simulated?: boolean;
}

export function checkSources(packs: readonly Pack[], { log, loop, simulated }: FrameSource): void {
  if (log !== undefined && packs.length > 1) throw new InputError("a log feeds one pack");
  if (log === "-" && loop) throw new InputError("standard input cannot be played again; leave out --loop");
  if (log !== undefined || simulated) return;
  for (const [at, pack] of packs.entries()) {
    if (isBank(pack) && pack.inverter && !pack.interface)
      throw new InputError(`banks: the inverter of ${pack.id} has no bus; set its interface`, pack);
    if (isBank(pack) && !pack.inverter) continue;
    const names = interfacesOf(pack);
    if (names.includes(undefined))
      throw new InputError(
        "no source of frames; set interface, or give --interface or --log; `cellwarden demo` needs no hardware",
        pack,
      );
    const taken = names.find((name) => packs.slice(0, at).flatMap(interfacesOf).includes(name));
    if (taken) throw new InputError(`interface: another pack is already on ${taken}`, pack);
  }
}

/** `fail` is told when a log cannot be read to its end. */
export function linkFactory(options: FrameSource, fail?: (error: unknown) => void): LinkFactory {
  return async (pack, { bus, log }) => {
    const { LogLink, NatsLink, SocketLink, withPorts } = await import("@cellwarden/can-bridge");
    const file = options.log;
    if (file === undefined) {
      return options.simulated || !pack.interface
        ? new NatsLink(pack.id, bus)
        : new SocketLink(pack, interfacesOf(pack) as string[], log);
    }
    const { readLog } = await import("@cellwarden/can/log");
    return new LogLink({
      read: () =>
        withPorts(
          readLog(file, {
            onProblem: log.warn,
            onJudgement: log.warn,
            bus: options.bus,
            timeUnit: options.timeUnit,
          }),
          pack,
        ),
      speed: options.speed ?? 1,
      loop: options.loop === true,
      drain: () => bus.flush(),
      onEnd: (error) =>
        error ? fail?.(error) : log.info("the log has ended; its last values are kept, as stale"),
    });
  };
}
