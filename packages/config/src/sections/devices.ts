import { choicesSchema } from "@cellwarden/can/profile";
import { z } from "zod";
import { CHECKABLE, INPUTS } from "../devices/inputs.ts";

const deviceSchema = z.strictObject(
  {
    profile: z.string().min(1),
    /** By default the profile's. */
    name: z
      .string()
      .regex(/^[\w-]{1,64}$/, "use up to 64 letters, digits, - and _")
      .optional(),
    ...choicesSchema.shape,
    interface: z.string().min(1).optional(),
    /** By default all that the profile maps, less what the device checks. */
    gives: z.array(z.enum(INPUTS), "expected a list, such as [cells, temperatures]").optional(),
    checks: z.array(z.enum(CHECKABLE), "expected a list, such as [current]").default([]),
    setUp: z.boolean().default(false),
  },
  {
    error: ({ code }) => (code === "invalid_type" ? "expected keys, such as { profile: ivt-s }" : undefined),
  },
);

export const devicesSchema = z
  .array(deviceSchema, "expected a list of devices, each with its profile")
  .min(1, "list at least one device")
  .max(16);

export type DeviceKeys = z.output<typeof deviceSchema>;
