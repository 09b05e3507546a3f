import { type EventClass, eventClassOf, GROUP, IIN } from "./codes.ts";
import { type Item, itemOf, singleObject } from "./objects.ts";
import type { Outstation } from "./outstation.ts";
import type { Point, Sample } from "./point.ts";
import type { Header, Scope } from "./request.ts";
import { type Variation, variationOf } from "./variations.ts";

const STATIC_CLASS = 1;
const ABSOLUTE_TIME = 1;

/** What a read asks for, as it stands now. However often something is named, it is taken once. */
export class Selection {
  /** For the headers that could not be served. */
  indications = 0;
  /** The time, if it was asked for. */
  time: Buffer | undefined;
  readonly #outstation: Outstation;
  readonly #events = new Map<Sample, Variation>();
  readonly #values = new Map<Sample, Variation>();

  constructor(outstation: Outstation) {
    this.#outstation = outstation;
  }

  /** Events come first, so that the master is left with the newest values. */
  items(): Item[] {
    return [...this.#events, ...this.#values].map(([sample, variation]) => itemOf(sample, variation));
  }

  add({ group, variation, scope }: Header, nowMs: number): void {
    const { binaries, analogs, clock } = this.#outstation;
    const eventClass = eventClassOf(variation);
    if (group === GROUP.class && eventClass) this.addClass(eventClass, scope);
    else if (group === GROUP.class && variation === STATIC_CLASS) this.#addStaticClass(scope);
    else if (group === GROUP.binary) this.#addValues(binaries, group, variation, scope);
    else if (group === GROUP.analog) this.#addValues(analogs, group, variation, scope);
    else if (group === GROUP.binaryEvent) this.#addEvents([1], group, variation, scope);
    else if (group === GROUP.analogEvent) this.#addEvents([2, 3], group, variation, scope);
    else if (group === GROUP.time && variation === ABSOLUTE_TIME)
      this.time = singleObject(group, variation, clock.unixMsAt(nowMs), 6);
    else this.indications |= IIN.objectUnknown;
  }

  /** The binary inputs are class 1, and no other point is. */
  addClass(eventClass: EventClass, scope: Scope): void {
    this.#addEvents([eventClass], eventClass === 1 ? GROUP.binaryEvent : GROUP.analogEvent, 0, scope);
  }

  #addStaticClass(scope: Scope): void {
    if (scope.kind !== "all") {
      this.indications |= IIN.badParameter;
      return;
    }
    this.#addValues(this.#outstation.binaries, GROUP.binary, 0, scope);
    this.#addValues(this.#outstation.analogs, GROUP.analog, 0, scope);
  }

  #addValues(points: readonly Point[], group: number, number: number, scope: Scope): void {
    const variation = this.#variation(group, number);
    if (!variation) return;
    const { has, count } = indicesOf(scope, points.length);
    const found = points.filter(({ present }) => has(present.index));
    for (const { present } of found) if (!this.#values.has(present)) this.#values.set(present, variation);
    if (found.length < count) this.indications |= IIN.badParameter;
  }

  #addEvents(classes: readonly EventClass[], group: number, number: number, scope: Scope): void {
    const variation = this.#variation(group, number);
    if (!variation) return;
    if (scope.kind !== "all" && scope.kind !== "count") {
      this.indications |= IIN.badParameter;
      return;
    }
    const limit = this.#events.size + (scope.kind === "count" ? scope.count : Number.POSITIVE_INFINITY);
    for (const eventClass of classes) {
      for (const event of this.#outstation.events.of(eventClass)) {
        if (this.#events.size === limit) return;
        if (!this.#events.has(event)) this.#events.set(event, variation);
      }
    }
  }

  #variation(group: number, number: number): Variation | undefined {
    const variation = variationOf(group, number, this.#outstation.settings.timedAnalogEvents);
    if (!variation) this.indications |= IIN.objectUnknown;
    return variation;
  }
}

function indicesOf(scope: Scope, pointCount: number): { has(index: number): boolean; count: number } {
  if (scope.kind === "all") return { has: () => true, count: pointCount };
  if (scope.kind === "indices") {
    const indices = new Set(scope.indices);
    return { has: (index) => indices.has(index), count: indices.size };
  }
  const first = scope.kind === "range" ? scope.first : 0;
  return { has: (index) => index >= first && index < first + scope.count, count: scope.count };
}
