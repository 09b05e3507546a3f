import { type CanFrame, frameKey, keyOf } from "@cellwarden/can";
import { SocketCanPort } from "@cellwarden/can/socket";
import { interfacesOf, type Pack, transmitIds } from "@cellwarden/config";
import { dialectOf } from "./boards/inverter-dialects.ts";

/** The simulated hardware's end of each of the pack's interfaces, and of the inverter's own. */
export class Sockets {
  readonly #ports: readonly SocketCanPort[];
  readonly #inverter: { port: SocketCanPort; hears: number[]; sends: number[] } | undefined;

  /** `first` takes the place of the pack's first interface, as it does for the gateway. */
  constructor(pack: Pack, first: string) {
    const { inverter } = pack;
    this.#ports = interfacesOf(pack).map((name, port) => new SocketCanPort((port > 0 && name) || first));
    if (!inverter?.interface || inverter.interface === first) return;
    const asks = [true, false].map((knowsMaker) => dialectOf(inverter).ask(knowsMaker));
    this.#inverter = {
      port: new SocketCanPort(inverter.interface),
      hears: transmitIds(pack, "site-protocols"),
      sends: asks.map(({ id, extended }) => frameKey(id, extended)),
    };
  }

  async start(take: (frame: CanFrame) => void): Promise<void> {
    const onState = (): void => undefined;
    const isForInverter = (frame: CanFrame): boolean => this.#inverter?.hears.includes(keyOf(frame)) === true;
    for (const [port, socket] of this.#ports.entries()) {
      const onFrame = (frame: CanFrame): void => {
        if (port > 0) frame.port = port;
        if (!isForInverter(frame)) take(frame);
      };
      await socket.start({ onFrame, onState });
    }
    await this.#inverter?.port.start({ onFrame: (frame) => isForInverter(frame) && take(frame), onState });
  }

  send(frame: CanFrame): void {
    const isFromInverter = this.#inverter?.sends.includes(keyOf(frame));
    (isFromInverter ? this.#inverter?.port : this.#ports[frame.port ?? 0])?.send(frame);
  }

  stop(): void {
    for (const port of [...this.#ports, this.#inverter?.port]) port?.stop();
  }
}
