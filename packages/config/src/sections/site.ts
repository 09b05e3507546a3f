import { z } from "zod";
import type { Pack } from "../pack.ts";
import type { Problem, Section } from "../section.ts";

const host = z.string().min(1).max(253);
const port = z.int().min(0).max(65_535);

/** The text itself, or the environment variable that holds it, which keeps it out of the file. */
function secret(leastLength: number): z.ZodType<string | { env: string }> {
  const text = z.string().min(leastLength, `needs at least ${leastLength} characters`).max(255);
  const error = "expected text, in quotes if it looks like a number, or { env: NAME }";
  return z.union([text, z.strictObject({ env: z.string().min(1) })], { error });
}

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

export const inverterSchema = z.strictObject({
  dialect: z.enum(["pylontech", "sma-victron"]),
  /** Decides how a stop is said. */
  make: z.enum(["other", "sma", "victron", "deye", "sofar"]).default("other"),
  /** A second bus for the inverter. Without it, the inverter shares the pack's. */
  interface: z.string().min(1).optional(),
  /** Whether the inverter sends 0x305, so that its silence is worth a warning. */
  heartbeat: z.boolean().default(true),
  /** The number of Pylontech batteries that the pack stands for. Some inverters derive a capacity from it. */
  modules: z.int().min(1).max(255).default(1),
});

export const INVERTER_PROFILE = "proto/boards/inverter.yaml";
/** Inverters send their heartbeat about once a second, and pause it while they change mode. */
export const INVERTER_SILENT_S = 10;

const HEARTBEAT_ID = 0x305;
const DIALECT_IDS = {
  pylontech: [0x351, 0x355, 0x356, 0x359, 0x35c, 0x35e],
  "sma-victron": [0x351, 0x355, 0x356, 0x35a, 0x35e],
};
// Both are signed 16-bit numbers, in steps of 0.01 V and 0.1 A.
const MAX_INVERTER_V = 327.67;
const MAX_INVERTER_A = 3276.7;

function checkInverter({ inverter, limits, profile, interface: packInterface }: Pack): Problem[] {
  if (!inverter) return [];
  const ratingA = Math.max(limits.chargeCurrentA, limits.dischargeCurrentA);
  const sharesBus = (inverter.interface ?? packInterface) === packInterface;
  const ids = [HEARTBEAT_ID, ...DIALECT_IDS[inverter.dialect]];
  const taken = profile.database.messages.find(({ id, extended }) => !extended && ids.includes(id));
  const messages = [
    limits.packMaxV > MAX_INVERTER_V &&
      `the protocol carries at most ${MAX_INVERTER_V} V, and this pack may reach ${limits.packMaxV.toFixed(1)} V`,
    ratingA > MAX_INVERTER_A &&
      `the protocol carries at most ${MAX_INVERTER_A} A, and this pack is rated for ${ratingA} A`,
    sharesBus &&
      taken &&
      `the pack's own frame ${taken.name} has the id 0x${taken.id.toString(16)}; give the inverter its own interface`,
  ];
  return messages.flatMap((message) => (message ? { path: ["inverter"], message } : []));
}

export const siteSection: Section = {
  check: checkInverter,
  boards: ({ inverter }) => (inverter ? [INVERTER_PROFILE] : []),
  transmits: ({ inverter }) => (inverter ? DIALECT_IDS[inverter.dialect] : []),
};
