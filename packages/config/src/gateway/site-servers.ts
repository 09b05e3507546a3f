import { z } from "zod";
import { type Secret, secretSchema, textOfAtLeast } from "./secret.ts";

export const host = z.string().min(1).max(253);
export const port = z.int().min(0).max(65_535);

const secret = (leastLength: number): z.ZodType<Secret> => secretSchema(textOfAtLeast(leastLength).max(255));

export const modbusSchema = z.strictObject({
  host: host.default("127.0.0.1"),
  port: port.default(502),
});

const userSchema = z.strictObject({
  name: z.string().min(1).max(32),
  auth: z.enum(["sha", "sha224", "sha256", "sha384", "sha512"]).default("sha256"),
  authPassword: secret(8),
  /** With it, the user must encrypt with AES-128. */
  privacyPassword: secret(8).optional(),
});

const receiverSchema = z
  .strictObject({
    host,
    port: port.min(1).default(162),
    community: secret(1).optional(),
    user: z.string().optional(),
  })
  .refine(
    ({ community, user }) => (community === undefined) !== (user === undefined),
    "give either a community, for v2c, or a user, for v3",
  );

export const snmpSchema = z
  .strictObject({
    host: host.default("127.0.0.1"),
    port: port.default(161),
    community: secret(1).optional(),
    users: z.array(userSchema).max(16).default([]),
    engineId: z
      .string()
      .regex(/^([\da-f]{2}){5,32}$/i, "expected 5 to 32 bytes in hexadecimal")
      .optional(),
    traps: z.array(receiverSchema).max(16).default([]),
    lowBatteryMinutes: z.int().min(1).max(10_000).default(5),
    /** What the battery would carry if the mains failed now. The default is its discharge rating. */
    backupLoadA: z.number().positive().optional(),
  })
  .superRefine(({ community, users, traps }, context) => {
    const refuse = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: "custom", path, message });
    const names = users.map(({ name }) => name);
    if (community === undefined && names.length === 0) refuse("give a community, for v2c, or users, for v3");
    for (const [at, name] of names.entries())
      if (names.indexOf(name) < at) refuse(`another user is already called ${name}`, "users", at, "name");
    for (const [at, { user }] of traps.entries())
      if (user !== undefined && !names.includes(user))
        refuse(`there is no user ${user}`, "traps", at, "user");
  });
