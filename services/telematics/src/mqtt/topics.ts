import type { GatewaySettings } from "@cellwarden/config";

export type MqttSettings = NonNullable<GatewaySettings["mqtt"]>;

export type Topics = Readonly<Record<"availability" | "state" | "cells" | "restrict" | "outcome", string>>;

/** A pack's id is safe in a topic. Its name and site are free text, and appear only inside JSON. */
export function topicsOf({ topic }: MqttSettings, packId: string): Topics {
  const stem = `${topic}/${packId}`;
  return {
    availability: `${stem}/availability`,
    state: `${stem}/state`,
    cells: `${stem}/cells`,
    restrict: `${stem}/restrict`,
    outcome: `${stem}/outcome`,
  };
}

/** Names the pack to the broker and to Home Assistant, the same at every start. */
export function deviceIdOf({ topic }: MqttSettings, packId: string): string {
  const stem = topic.replace(/[^A-Za-z\d]/gu, (sign) => `-${sign.codePointAt(0)?.toString(16)}-`);
  return `${stem}_${packId}`;
}
