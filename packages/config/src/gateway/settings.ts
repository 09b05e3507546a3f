import { z } from "zod";
import { alarmsSchema } from "./alarms.ts";
import { dnp3Schema } from "./dnp3.ts";
import { grpcSchema } from "./grpc.ts";
import { httpSchema } from "./http.ts";
import { mqttSchema } from "./mqtt.ts";
import { natsSchema } from "./nats.ts";
import { recorderSchema } from "./recorder.ts";
import { modbusSchema, snmpSchema } from "./site-servers.ts";

export const settingsSchema = z.strictObject({
  nats: natsSchema.prefault({}),
  grpc: grpcSchema.prefault({}),
  http: httpSchema.prefault({}),
  recorder: recorderSchema.prefault({}),
  modbus: modbusSchema.optional(),
  snmp: snmpSchema.optional(),
  dnp3: dnp3Schema.optional(),
  mqtt: mqttSchema.optional(),
  alarms: alarmsSchema.optional(),
});

/** What belongs to the host and to no pack: its servers, its bus and its history. */
export interface GatewaySettings extends z.output<typeof settingsSchema> {
  /** The file that holds them. Their paths are relative to its folder. */
  readonly file: string;
}

type Keys = Readonly<Record<string, unknown>>;

/** Separates the gateway's sections from the other keys of a file or an override. */
export function splitSettings(keys: Keys): { settings: Keys; rest: Keys } {
  const pick = (isSetting: boolean): Keys =>
    Object.fromEntries(
      Object.entries(keys).filter(([key]) => Object.hasOwn(settingsSchema.shape, key) === isSetting),
    );
  return { settings: pick(true), rest: pick(false) };
}
