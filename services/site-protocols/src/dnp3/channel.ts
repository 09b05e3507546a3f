import type { Dnp3Settings } from "@cellwarden/config";
import type { Log } from "@cellwarden/runtime";
import { execute } from "./commands.ts";
import { decodeFrame, encodeFrame, type Frame } from "./link-frame.ts";
import { LinkStation, UNCONFIRMED_DATA } from "./link-station.ts";
import type { Outstation } from "./outstation.ts";
import { orRefusal, type Request, requestOf } from "./request.ts";
import { Session } from "./session.ts";
import { Transport } from "./transport.ts";

const BROADCAST = { first: 0xfffd, toBeConfirmed: 0xfffe };
const NOTHING = Buffer.alloc(0);

/** The layers below the application, for one address. */
class Route {
  readonly #link = new LinkStation();
  readonly #transport = new Transport();
  readonly #addresses: Pick<Frame, "source" | "destination">;

  constructor(address: number, masterAddress: number) {
    this.#addresses = { source: address, destination: masterAddress };
  }

  receive(frame: Frame): { reply: Buffer; request: Request | undefined } {
    const { reply, data } = this.#link.receive(frame);
    const fragment = data && this.#transport.join(data);
    return {
      reply:
        reply === undefined ? NOTHING : encodeFrame({ ...this.#addresses, control: reply, data: NOTHING }),
      request: fragment && requestOf(fragment),
    };
  }

  framesOf(fragments: readonly Buffer[]): Buffer[] {
    return fragments
      .flatMap((fragment) => this.#transport.split(fragment))
      .map((data) => encodeFrame({ ...this.#addresses, control: UNCONFIRMED_DATA, data }));
  }
}

interface Association {
  readonly route: Route;
  readonly session: Session;
}

/** One connection, which reaches every pack's outstation. It takes frames and a time, and returns bytes. */
export class Channel {
  readonly #outstations: readonly Outstation[];
  readonly #settings: Dnp3Settings;
  readonly #log: Log;
  readonly #associations = new Map<number, Association>();
  readonly #broadcasts: Route;

  constructor(outstations: readonly Outstation[], settings: Dnp3Settings, log: Log) {
    this.#outstations = outstations;
    this.#settings = settings;
    this.#log = log;
    this.#broadcasts = new Route(BROADCAST.first, settings.masterAddress);
    // The other packs keep silent until they are addressed, since the master may not know of them.
    this.#associate(settings.address);
  }

  receive(bytes: Buffer, nowMs: number): Buffer {
    const frame = decodeFrame(bytes);
    if (!frame) return this.#ignore("bytes that are no frame, or have a bad CRC");
    const { address, masterAddress } = this.#settings;
    if (frame.source !== masterAddress) return this.#ignore(`a master whose address is not ${masterAddress}`);
    if (frame.destination >= BROADCAST.first) return this.#obeyBroadcast(frame, nowMs);
    const association = this.#associate(frame.destination);
    if (!association) return this.#ignore(`frames for an address that no pack has; the first has ${address}`);
    const { route, session } = association;
    const { reply, request } = route.receive(frame);
    return Buffer.concat([reply, ...route.framesOf(request ? session.receive(request, nowMs) : [])]);
  }

  poll(nowMs: number): Buffer {
    const associations = [...this.#associations.values()];
    return Buffer.concat(associations.flatMap(({ route, session }) => route.framesOf(session.poll(nowMs))));
  }

  #associate(address: number): Association | undefined {
    const outstation = this.#outstations[address - this.#settings.address];
    if (outstation && !this.#associations.has(address)) {
      const route = new Route(address, this.#settings.masterAddress);
      this.#associations.set(address, { route, session: new Session(outstation) });
    }
    return this.#associations.get(address);
  }

  // A broadcast is never answered. Each outstation tells of it in its next response.
  #obeyBroadcast(frame: Frame, nowMs: number): Buffer {
    const { request } = this.#broadcasts.receive(frame);
    if (!request) return NOTHING;
    for (const outstation of this.#outstations) {
      orRefusal(() => execute(outstation, request, nowMs));
      outstation.broadcast = frame.destination === BROADCAST.toBeConfirmed ? "to-be-confirmed" : "plain";
    }
    return NOTHING;
  }

  #ignore(what: string): Buffer {
    this.#log.warn(`DNP3: ignoring ${what}`);
    return NOTHING;
  }
}
