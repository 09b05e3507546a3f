import type { Log } from "@cellwarden/runtime";
import type { Backlog } from "./backlog.ts";
import type { Webhook } from "./webhook.ts";

export interface Surroundings {
  readonly log: Log;
  readonly signal: AbortSignal;
  nowS(): number;
  /** The backlog has to be saved again. */
  changed(): void;
}

/** Works off one webhook's backlog, a request at a time. */
export class Delivery {
  readonly webhook: Webhook;
  readonly backlog: Backlog;
  readonly #surroundings: Surroundings;
  #running: Promise<void> | undefined;
  #cause: string | undefined;

  constructor(webhook: Webhook, backlog: Backlog, surroundings: Surroundings) {
    this.webhook = webhook;
    this.backlog = backlog;
    this.#surroundings = surroundings;
  }

  /** Resolves once nothing more is due. */
  run(): Promise<void> {
    this.#running ??= this.#sendDue().finally(() => {
      this.#running = undefined;
    });
    return this.#running;
  }

  async #sendDue(): Promise<void> {
    const { log, signal, nowS, changed } = this.#surroundings;
    const label = `alarms: the webhook ${this.webhook.name}`;
    while (!signal.aborted) {
      const alarm = this.backlog.next(nowS());
      if (!alarm) return;
      const failure = await this.webhook.send(alarm, signal);
      if (!failure) {
        this.backlog.delivered(alarm);
        changed();
        if (this.#cause) log.info(`${label} takes alarms again`);
      } else if (signal.aborted) return;
      else if (this.backlog.failed(alarm, failure, nowS())) {
        changed();
        log.warn(`${label} keeps rejecting the alarm ${alarm.id}, which is dropped: ${failure.cause}`);
      } else if (failure.cause !== this.#cause)
        log.warn(`${label} fails, and its alarms wait: ${failure.cause}`);
      this.#cause = failure?.cause;
    }
  }
}
