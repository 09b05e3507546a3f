import { RESTRICTION_TERMS } from "@cellwarden/config";
import { type Action, type Outcome, Restriction, SendCommandRequest } from "@cellwarden/proto";
import { monotonicS } from "@cellwarden/runtime";
import { z } from "zod";
import { Allowance } from "../allowance.ts";
import { CallError, excerpt } from "../call-error.ts";
import type { Commander, Granted } from "../commander.ts";
import type { MqttSettings } from "./topics.ts";

/** The space keeps it apart from the name of any credential. */
export const HOLDER = "home automation";

const MAX_BYTES = 1024;
// Each command is an event and a write to flash, so a runaway automation must not wash out the history.
const BURST = 30;
const REFILL_S = 10;

export type Rights = NonNullable<MqttSettings["restrict"]>;

const amount = z.number("expected a number").optional();
const commandSchema = z.strictObject({
  chargeCurrentA: amount,
  dischargeCurrentA: amount,
  socMinPercent: amount,
  socMaxPercent: amount,
  durationS: amount,
  name: z.string().optional(),
  lift: z.literal(true).optional(),
  /** Comes back in the outcome. */
  id: z.union([z.string(), z.number()]).optional(),
});

type Command = z.output<typeof commandSchema>;

export interface Answer extends Pick<Outcome, "result" | "reason"> {
  readonly id?: Command["id"];
}

/** Turns a message on a pack's `restrict` topic into a command, as far as the gateway file allows. */
export class RestrictCommands {
  readonly #commander: Pick<Commander, "submit" | "refuse">;
  readonly #packId: string;
  readonly #rights: Rights | undefined;
  readonly #caller: Granted;
  readonly #allowance = new Allowance(BURST, REFILL_S);

  constructor(commander: Pick<Commander, "submit" | "refuse">, packId: string, rights: Rights | undefined) {
    this.#commander = commander;
    this.#packId = packId;
    this.#rights = rights;
    this.#caller = { via: "MQTT", identity: { name: HOLDER, read: [packId], control: [packId] } };
  }

  async take(payload: Buffer): Promise<Answer> {
    const command = parse(payload);
    if (typeof command === "string") return this.#refuse({}, command);
    const problem = this.#problemOf(command);
    if (problem) return this.#refuse(command, problem);
    const { id, lift, ...terms } = command;
    const request = SendCommandRequest.create({
      packId: this.#packId,
      action: actionOf(command),
      restriction: Restriction.create(terms),
    });
    try {
      const { result, reason } = await this.#commander.submit(this.#caller, request);
      return { id, result, reason };
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      return { id, result: error.kind === "unanswered" ? "unknown" : "refused", reason: error.message };
    }
  }

  #problemOf(command: Command): string | undefined {
    if (!this.#rights) return "mqtt.restrict in the gateway file gives no right on this pack";
    const { allow, longestS } = this.#rights;
    const terms = RESTRICTION_TERMS.filter((term) => command[term] !== undefined);
    const forbidden = terms.find((term) => !allow.includes(term));
    if (command.lift && terms.length > 0) return "lift goes with no limit";
    if (forbidden) return `mqtt.restrict.allow does not list ${forbidden}`;
    if (!command.lift && command.durationS === undefined) return "say how long with durationS";
    if ((command.durationS ?? 0) > longestS) return `mqtt.restrict.longestS allows at most ${longestS} s`;
    return this.#allowance.take(monotonicS())
      ? undefined
      : `too many commands; send at most one in ${REFILL_S} s`;
  }

  #refuse(command: Command, reason: string): Answer {
    this.#commander.refuse(this.#caller, this.#packId, actionOf(command), reason);
    return { id: command.id, result: "refused", reason };
  }
}

const actionOf = ({ lift }: Command): Action => (lift ? "lift-restriction" : "restrict");

/** The command, or what is wrong with it. */
function parse(payload: Buffer): Command | string {
  if (payload.length > MAX_BYTES) return `a command has at most ${MAX_BYTES} bytes`;
  let json: unknown;
  try {
    json = JSON.parse(payload.toString());
  } catch {
    return 'expected JSON such as {"chargeCurrentA": 20, "durationS": 600}';
  }
  const { data, error } = commandSchema.safeParse(json);
  const [issue] = error?.issues ?? [];
  if (issue?.code === "unrecognized_keys") return `${excerpt(issue.keys[0] ?? "")}: unknown key`;
  return data ?? `${issue?.path.join(".") || "the command"}: ${issue?.message}`;
}
