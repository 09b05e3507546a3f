import { z } from "zod";
import { clientTlsShape } from "./client-tls.ts";
import { packIdsSchema } from "./pack-ids.ts";
import { addressSchema, secretSchema } from "./secret.ts";

/** The keys of the default body, which are also the placeholders of a shaped one. */
export const ALARM_FIELDS = [
  "id",
  "kind",
  "severity",
  "priority",
  "title",
  "message",
  "pack",
  "name",
  "site",
  "code",
  "summary",
  "detail",
  "advice",
  "time",
  "repeats",
] as const;

export const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;

export const webhookAddressSchema = addressSchema(["http", "https"], "https://host/path");
export const headerValueSchema = z.string().regex(/^\P{Cc}*$/u, "needs to be one line");

/** Text with placeholders, a secret, or JSON that holds either. */
export type BodyTemplate =
  string | number | boolean | null | BodyTemplate[] | { [key: string]: BodyTemplate };

const unknownIn = (text: string): string | undefined =>
  [...text.matchAll(PLACEHOLDER)].find(([, name]) => !ALARM_FIELDS.some((field) => field === name))?.[0];

/** The first thing that is wrong in a template. */
function problemIn(template: unknown): string | undefined {
  if (typeof template === "symbol") return "a key has no value";
  if (typeof template === "string") {
    const unknown = unknownIn(template);
    return unknown && `${unknown} is none of the placeholders ${ALARM_FIELDS.join(", ")}`;
  }
  if (typeof template !== "object" || template === null) return undefined;
  return Object.values(template).map(problemIn).find(Boolean);
}

const template = z.unknown().superRefine((value, context) => {
  const message = problemIn(value);
  if (message) context.addIssue({ code: "custom", message });
});

const OWN_HEADERS = ["host", "connection", "content-length", "transfer-encoding"];

const webhookSchema = z
  .strictObject({
    /** For the log, which never shows the address, and for the saved queue. */
    name: z.string().regex(/^[\w-]{1,64}$/, "use up to 64 letters, digits, - and _"),
    url: secretSchema(webhookAddressSchema),
    method: z.enum(["POST", "PUT"]).default("POST"),
    headers: z.record(z.string(), template.pipe(secretSchema(headerValueSchema))).default({}),
    body: template.transform((value) => value as BodyTemplate).optional(),
    /** The markup that the receiver reads in the body's text, and that a filled-in value must not start. */
    escape: z.enum(["none", "html", "markdown"]).default("none"),
    ...clientTlsShape,
    severity: z.enum(["info", "warning", "critical"]).default("warning"),
    /** Also says when a fault ends or is acknowledged. */
    followUps: z.boolean().default(true),
    packs: packIdsSchema.optional(),
  })
  .superRefine(({ headers, body }, context) => {
    for (const [name, value] of Object.entries(headers)) {
      const refuse = (message: string): void =>
        context.addIssue({ code: "custom", path: ["headers", name], message });
      const isType = name.toLowerCase() === "content-type";
      if (!/^[\w-]+$/.test(name)) refuse("a header's name has only letters, digits, - and _");
      else if (OWN_HEADERS.includes(name.toLowerCase())) refuse("the gateway sets this header itself");
      else if (isType && typeof body === "string" && /json|urlencoded/i.test(`${value}`))
        refuse("write the body as a mapping, so that a quote or an & in a value cannot break it");
    }
  });

export const alarmsSchema = z
  .strictObject({ webhooks: z.array(webhookSchema).min(1).max(16) })
  .superRefine(({ webhooks }, context) => {
    for (const [at, { name }] of webhooks.entries()) {
      if (webhooks.findIndex((other) => other.name === name) === at) continue;
      const message = `another webhook is already called ${name}`;
      context.addIssue({ code: "custom", path: ["webhooks", at, "name"], message });
    }
  });

export type WebhookSettings = z.output<typeof webhookSchema>;
