import { type CanFrame, frameKey } from "../frame.ts";
import { type IdPattern, WHOLE_ID } from "../frame-table.ts";
import type { Quantity } from "../profile/quantity.ts";
import { type Question, questionOf } from "./question.ts";
import type { DiagnosticsSettings, ValueSettings } from "./schema.ts";

/** A question that picks the cell of which the next answer speaks. The cell's number follows `ask`. */
export interface Selector extends Question {
  readonly first: number;
  readonly count: number;
  /** The answer counts only this soon after its cell was picked. */
  readonly withinS: number;
}

export interface DiagnosticRequest extends Question {
  readonly select: Selector | undefined;
  readonly values: readonly ValueSettings[];
}

export interface KeepAlive {
  readonly key: number;
  readonly periodS: number;
  /** Sent in turn. */
  readonly frames: readonly CanFrame[];
}

// Send it all, with no pause between frames.
const CONTINUE = [0x30, 0, 0];

const isExtended = (id: number): boolean => id > 0x7ff;

function frameOf(id: number, bytes: readonly number[], port: number | undefined): CanFrame {
  const data = Uint8Array.from(bytes);
  return { timeS: 0, id, extended: isExtended(id), fd: false, remote: false, error: false, data, port };
}

/** What a pack tells only when it is asked. It holds every frame that may be sent to the pack, byte for byte. */
export class Diagnostics {
  /** Of all requests and replies. */
  readonly ids: readonly IdPattern[];
  /** As `frameKey` gives them. */
  readonly requestKeys: readonly number[];
  readonly replyKey: number;
  readonly addresses: DiagnosticsSettings["addresses"];
  /** The least time for a round of all requests, and the pause after each answer. */
  readonly periodS: number;
  readonly gapS: number;
  readonly requests: readonly DiagnosticRequest[];
  readonly quantities: readonly Quantity[];
  readonly round: readonly (Question & { readonly frame: CanFrame })[];
  readonly flowControl: CanFrame;
  readonly keepAlive: readonly KeepAlive[];
  readonly #settings: DiagnosticsSettings;
  readonly #port: number | undefined;

  constructor(settings: DiagnosticsSettings, port?: number) {
    const keyOf = (id: number): number => frameKey(id, isExtended(id), port);
    this.#settings = settings;
    this.#port = port;
    const requestIds = [settings.requestId, ...settings.otherRequestIds];
    this.ids = [...requestIds, settings.replyId].map((id) => ({
      id,
      extended: isExtended(id),
      mask: WHOLE_ID,
      port,
    }));
    this.requestKeys = requestIds.map(keyOf);
    this.replyKey = keyOf(settings.replyId);
    this.addresses = settings.addresses;
    this.periodS = settings.periodS;
    this.gapS = settings.gapS;
    this.requests = Object.values(settings.requests).map(({ ask, select, values }) => ({
      ...questionOf(ask),
      select: select && { ...select, ...questionOf(select.ask) },
      values,
    }));
    this.quantities = [
      ...new Set(this.requests.flatMap(({ values }) => values.map((each) => each.quantity))),
    ];
    this.round = this.requests
      .flatMap(questionsOf)
      .map(({ ask, answer }) => ({ ask, answer, frame: toPack(settings, [ask.length, ...ask], port) }));
    this.flowControl = toPack(settings, CONTINUE, port);
    this.keepAlive = settings.keepAlive.map(({ id, periodS, data }) => ({
      key: keyOf(id),
      periodS,
      frames: data.map((bytes) => frameOf(id, bytes, port)),
    }));
  }

  /** The same requests, of whose replies only some quantities are read. */
  reading(isRead: (quantity: Quantity) => boolean): Diagnostics {
    const requests = Object.entries(this.#settings.requests).map(([name, request]) => [
      name,
      { ...request, values: request.values.filter(({ quantity }) => isRead(quantity)) },
    ]);
    return new Diagnostics({ ...this.#settings, requests: Object.fromEntries(requests) }, this.#port);
  }
}

function questionsOf(request: DiagnosticRequest): Question[] {
  const { select } = request;
  if (!select) return [request];
  return Array.from({ length: select.count }, (_, at) => [
    { ask: Uint8Array.of(...select.ask, select.first + at), answer: select.answer },
    request,
  ]).flat();
}

function toPack(
  { requestId, addresses, padding }: DiagnosticsSettings,
  body: readonly number[],
  port: number | undefined,
): CanFrame {
  const bytes = addresses ? [addresses.pack, ...body] : [...body];
  while (padding !== undefined && bytes.length < 8) bytes.push(padding);
  return frameOf(requestId, bytes, port);
}
