import {
  type BodyTemplate,
  headerValueSchema,
  PLACEHOLDER,
  reveal,
  type Secret,
  type WebhookSettings,
} from "@cellwarden/config";
import type { Fields } from "./fields.ts";

export interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

type Fill = (fields: Fields) => unknown;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

const ESCAPES: Record<WebhookSettings["escape"], (text: string) => string> = {
  none: (text) => text,
  html: (text) => text.replace(/[&<>]/g, (sign) => ENTITIES[sign] ?? sign),
  markdown: (text) => text.replace(/[!-/:-@[-`{-~]/g, "\\$&"),
};

/** One pass, so that a placeholder inside a value stays text. */
const filled = (template: string, fields: Fields, escaped = ESCAPES.none): string =>
  template.replace(PLACEHOLDER, (_, name: keyof Fields) => escaped(String(fields[name])));

/** One line. Anything beyond ASCII goes as an encoded word of RFC 2047, and so does what would pass for one. */
function asHeader(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, " ");
  return /[^ -~]|=\?/.test(line) ? `=?UTF-8?B?${Buffer.from(line).toString("base64")}?=` : line;
}

const isFromEnvironment = (template: object): template is Exclude<Secret, string> =>
  Object.keys(template).length === 1 && "env" in template && typeof template.env === "string";

/** Reads a webhook's secrets once, and returns what makes its messages. */
export function shapeOf(settings: WebhookSettings, key: string, file: string): (fields: Fields) => Message {
  const compile = (template: BodyTemplate): Fill => {
    if (typeof template === "string") {
      const [, only] = new RegExp(`^${PLACEHOLDER.source}$`).exec(template) ?? [];
      return (fields) => {
        const value = fields[only as keyof Fields];
        return typeof value === "number" ? value : filled(template, fields, ESCAPES[settings.escape]);
      };
    }
    if (typeof template !== "object" || template === null) return () => template;
    if (isFromEnvironment(template)) {
      const secret = reveal(template, `${key}.body`, { file });
      return () => secret;
    }
    const parts = Object.entries(template).map(([name, part]) => [name, compile(part)] as const);
    if (Array.isArray(template)) return (fields) => parts.map(([, fill]) => fill(fields));
    return (fields) => Object.fromEntries(parts.map(([name, fill]) => [name, fill(fields)]));
  };
  const fillBody: Fill = settings.body === undefined ? (fields) => fields : compile(settings.body);

  const headerFills = Object.entries(settings.headers).map(([name, value]) => {
    const text = reveal(value, `${key}.headers.${name}`, { file }, headerValueSchema);
    return (fields: Fields) => [
      name.toLowerCase(),
      asHeader(typeof value === "string" ? filled(text, fields) : text),
    ];
  });

  return (fields) => {
    const content = fillBody(fields);
    const isText = typeof content !== "object";
    const headers = {
      "content-type": isText ? "text/plain; charset=utf-8" : "application/json",
      "user-agent": "cellwarden",
      ...Object.fromEntries(headerFills.map((fill) => fill(fields))),
    };
    if (isText) return { headers, body: String(content) };
    const isForm = /urlencoded/i.test(headers["content-type"]);
    return {
      headers,
      body: isForm ? String(new URLSearchParams(content as Record<string, string>)) : JSON.stringify(content),
    };
  };
}
