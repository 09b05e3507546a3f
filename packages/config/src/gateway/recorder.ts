import { z } from "zod";

/** A stream drops its oldest records at whichever bound it meets first. */
const retention = (days: number, megabytes: number) =>
  z
    .strictObject({
      days: z.number().min(0.1).max(36_500).default(days),
      megabytes: z.number().min(0.1).max(1e6).default(megabytes),
    })
    .prefault({});

const name = z.string().regex(/^[\w-]{1,64}$/, "use up to 64 letters, digits, - and _");

export const recorderSchema = z.strictObject({
  /** For each pack. */
  keep: z
    .strictObject({
      seconds: retention(2, 60),
      minutes: retention(60, 32),
      hours: retention(1830, 16),
      cells: retention(30, 88),
      impedance: retention(1830, 72),
      usage: retention(1830, 12),
      events: retention(1830, 16),
      blackBoxes: retention(1830, 32),
    })
    .prefault({}),
  blackBox: z
    .strictObject({
      beforeS: z.number().min(1).max(600).default(30),
      afterS: z.number().min(1).max(60).default(5),
    })
    .prefault({}),
  /** With less room than this, only events, black boxes, impedance results and saved state are written. */
  reserveMegabytes: z.number().min(0).default(32),
  /** On a fleet's server: the gateways whose streams it copies, by their JetStream domains. */
  gateways: z.array(z.strictObject({ domain: name, packs: z.array(name).min(1) })).default([]),
});
