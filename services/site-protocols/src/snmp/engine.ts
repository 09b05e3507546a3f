import { monotonicS } from "@cellwarden/runtime";
import type { SecurityParameters } from "net-snmp";

// RFC 3414, 2.2.3.
const TIME_WINDOW_S = 150;

/** The identity and clock that make a v3 message good for one agent, and for a short time. The names are the library's. */
export class Engine {
  readonly engineID: Buffer;
  readonly engineBoots: number;
  readonly #uptimeS: () => number;

  constructor(id: string, boots: number, clockS: () => number = monotonicS) {
    const startedS = clockS();
    this.engineID = Buffer.from(id, "hex");
    this.engineBoots = boots;
    this.#uptimeS = () => clockS() - startedS;
  }

  get engineTime(): number {
    return Math.floor(this.#uptimeS());
  }

  isTimely(message: SecurityParameters): boolean {
    return (
      message.msgAuthoritativeEngineBoots === this.engineBoots &&
      Math.abs(message.msgAuthoritativeEngineTime - this.engineTime) <= TIME_WINDOW_S
    );
  }

  stamp(message: SecurityParameters): void {
    message.msgAuthoritativeEngineBoots = this.engineBoots;
    message.msgAuthoritativeEngineTime = this.engineTime;
  }
}
