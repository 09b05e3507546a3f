import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import {
  chosenPackIds,
  type GatewaySettings,
  type Pack,
  reveal,
  type WebhookSettings,
  webhookAddressSchema,
} from "@cellwarden/config";
import { readClientTls, type TlsFiles } from "../client-tls.ts";
import { type Alarm, isFollowUp, rankOf } from "./alarm.ts";
import type { Failure } from "./backlog.ts";
import { type Fields, fieldsOf } from "./fields.ts";
import { type Message, shapeOf } from "./shape.ts";

const ANSWER_WITHIN_MS = 10_000;
// Any other status may pass, or be mended with a new token, so the alarm keeps waiting.
const REJECTIONS = [400, 413, 422];

/** One receiver of alarms. Making it reads its secrets and files, and refuses those that are wrong. */
export class Webhook {
  readonly name: string;
  readonly #settings: WebhookSettings;
  readonly #packIds: readonly string[];
  readonly #url: URL;
  readonly #tls: TlsFiles;
  readonly #shape: (fields: Fields) => Message;

  constructor(settings: WebhookSettings, packs: readonly Pack[], { file }: GatewaySettings) {
    const key = `alarms.webhooks.${settings.name}`;
    this.name = settings.name;
    this.#settings = settings;
    this.#packIds = chosenPackIds(settings.packs, packs, `${key}.packs`, { file });
    this.#url = new URL(reveal(settings.url, `${key}.url`, { file }, webhookAddressSchema));
    this.#tls = readClientTls(settings, this.#url, key, file);
    this.#shape = shapeOf(settings, key, file);
  }

  /** A trip is sent whatever its severity, and so is the news that alarms may have been missed. */
  wants(alarm: Alarm): boolean {
    if (!this.#packIds.includes(alarm.pack) || (isFollowUp(alarm) && !this.#settings.followUps)) return false;
    return alarm.code === "tripped" || alarm.kind === "lost" || rankOf(alarm) >= rankOf(this.#settings);
  }

  /** Makes one attempt. It follows no redirect, which would hand the secrets to another host. */
  async send(alarm: Alarm, stopped?: AbortSignal): Promise<Failure | undefined> {
    try {
      const { statusCode = 0, headers } = await this.#request(this.#shape(fieldsOf(alarm)), stopped);
      if (statusCode >= 200 && statusCode < 300) return undefined;
      const retryAfterS = secondsIn(headers["retry-after"]);
      return {
        cause: `it answered with status ${statusCode}`,
        isRejection: REJECTIONS.includes(statusCode),
        retryAfterS,
      };
    } catch (error) {
      // An error's message may quote the address.
      return { cause: (error as NodeJS.ErrnoException).code ?? "the request failed" };
    }
  }

  #request({ headers, body }: Message, signal: AbortSignal | undefined): Promise<IncomingMessage> {
    const open = this.#url.protocol === "https:" ? httpsRequest : httpRequest;
    return new Promise((resolve, reject) => {
      const request = open(this.#url, {
        ...this.#tls,
        method: this.#settings.method,
        headers,
        agent: false,
        signal,
      });
      const overdue = Object.assign(new Error("no answer"), { code: "ETIMEDOUT" });
      const timer = setTimeout(() => request.destroy(overdue), ANSWER_WITHIN_MS);
      request.on("response", (response) => {
        resolve(response);
        response.on("error", () => undefined).resume();
      });
      request.on("error", reject).on("close", () => {
        clearTimeout(timer);
        reject(overdue);
      });
      request.end(body);
    });
  }
}

/** Retry-After gives seconds or a date. */
function secondsIn(text = ""): number {
  return Number(text) || (Date.parse(text) - Date.now()) / 1000 || 0;
}

export function webhooksOf(settings: GatewaySettings, packs: readonly Pack[]): Webhook[] {
  return (settings.alarms?.webhooks ?? []).map((each) => new Webhook(each, packs, settings));
}
