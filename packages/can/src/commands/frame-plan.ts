import type { Signal } from "../dbc/index.ts";
import { type CanFrame, frameKey, keyOf } from "../frame.ts";
import { Binder } from "../profile/binder.ts";
import type { ProfileMessage } from "../profile/profile-message.ts";
import { CONTACTORS, type Output, type Outputs, STATES, type State, stateOf } from "./outputs.ts";
import type { SignalSettings } from "./schema.ts";

type RawValue = (outputs: Outputs, leaseMs: number) => number;

/** One message whose signals follow from the outputs and from constants. Signals that it does not name are zero. */
export class FramePlan {
  readonly entry: ProfileMessage;
  /** None for a constant frame, such as a heartbeat. */
  readonly outputs: Output[] = [];
  /** The states of the contactors that it can express. */
  states: readonly State[] = STATES;
  /** The longest lease that its signals can hold. */
  longestLeaseMs = Number.POSITIVE_INFINITY;
  readonly #key: number;
  readonly #signals: readonly (readonly [Signal, RawValue])[];

  constructor(
    entry: ProfileMessage,
    signals: Readonly<Record<string, SignalSettings>>,
    idOffset: number,
    path: readonly string[],
  ) {
    const { message, ids } = entry;
    this.entry = entry;
    this.#key = frameKey(message.id, message.extended, ids.port);
    this.#signals = Object.entries(signals).map(([name, settings]) => {
      const binder = new Binder(message, [...path, name]);
      const signal = binder.signal(name);
      if (signal.field.endByte > message.length) binder.refuse(`${name} lies beyond the message's length`);
      return [signal, this.#bind(signal, settings, idOffset, binder)];
    });
  }

  /** `counter` may run on past the message's modulus. */
  write(outputs: Outputs, leaseMs: number, counter: number, timeS: number): CanFrame {
    const { id, extended, fd, length } = this.entry.message;
    const data = new Uint8Array(length);
    for (const [signal, rawValue] of this.#signals) signal.writeRaw(data, rawValue(outputs, leaseMs));
    this.entry.seal(data, counter);
    return { timeS, id, extended, fd, remote: false, error: false, data, port: this.entry.ids.port };
  }

  isMessage(frame: CanFrame): boolean {
    return keyOf(frame) === this.#key && !frame.error && !frame.remote;
  }

  /** How a frame of this message differs from the plan's constants, if it does. */
  mismatch({ data }: CanFrame, leaseMs: number): string | undefined {
    for (const [signal, rawValue] of this.#signals) {
      const wanted = rawValue({}, leaseMs);
      if (!signal.isPresent(data)) return `${signal.name} is missing`;
      if (signal.readRaw(data) !== wanted) return `${signal.name} is ${signal.readRaw(data)}, not ${wanted}`;
    }
    return undefined;
  }

  #bind(signal: Signal, settings: SignalSettings, idOffset: number, binder: Binder): RawValue {
    const checked = (code: number): number => binder.rawValues(signal, [code])[0] as number;
    const constant = (code: number): RawValue => {
      const raw = checked(code);
      return () => raw;
    };
    if (typeof settings === "number") return constant(settings);
    if (typeof settings === "string") {
      this.outputs.push(settings);
      return (outputs) => Number(outputs[settings] ?? 0);
    }
    if ("output" in settings) {
      const [on, off] = [checked(settings.on), checked(settings.off)];
      this.outputs.push(settings.output);
      return (outputs) => (outputs[settings.output] ? on : off);
    }
    if ("states" in settings) {
      const raws = new Map(Object.entries(settings.states).map(([state, code]) => [state, checked(code)]));
      this.outputs.push(...CONTACTORS);
      this.states = this.states.filter((state) => raws.has(state));
      // A state that the device does not know opens it.
      return (outputs) => raws.get(stateOf(outputs)) ?? (raws.get("open") as number);
    }
    if (settings.setting === "idOffset") return constant(idOffset + settings.plus);
    this.longestLeaseMs = Math.min(this.longestLeaseMs, signal.rawMax - settings.plus);
    return (_outputs, leaseMs) => leaseMs + settings.plus;
  }
}
