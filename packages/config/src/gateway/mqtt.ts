import { MAX_RESTRICTION_S } from "@cellwarden/proto";
import { z } from "zod";
import { clientTlsShape } from "./client-tls.ts";
import { packIdsSchema } from "./pack-ids.ts";
import { addressSchema, secretSchema } from "./secret.ts";

export const RESTRICTION_TERMS = [
  "chargeCurrentA",
  "dischargeCurrentA",
  "socMinPercent",
  "socMaxPercent",
] as const;

export const brokerAddressSchema = addressSchema(["mqtt", "mqtts"], "mqtt://host or mqtts://host:8883");

const topic = z
  .string()
  .max(200)
  .regex(
    /^(?!\$)[^+#/\p{C}]+(\/[^+#/\p{C}]+)*$/u,
    "expected a topic such as home/battery, with no + or #, and no $ first",
  );

export const mqttSchema = z.strictObject({
  url: secretSchema(brokerAddressSchema),
  username: secretSchema().optional(),
  password: secretSchema().optional(),
  ...clientTlsShape,
  topic: topic.default("cellwarden"),
  periodS: z.number().min(0.2).max(3600).default(5),
  /** Where Home Assistant looks for devices. */
  discovery: z.union([topic, z.literal(false)], "expected a topic, or false").default("homeassistant"),
  /** What whoever can publish on the broker may restrict. Without it, nothing. */
  restrict: z
    .strictObject({
      allow: z.array(z.enum(RESTRICTION_TERMS)).min(1),
      packs: packIdsSchema.optional(),
      longestS: z.int().min(1).max(MAX_RESTRICTION_S).default(3600),
    })
    .optional(),
});
