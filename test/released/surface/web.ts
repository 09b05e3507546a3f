import type { Gateway } from "../program.ts";
import { RECORDED_AT } from "../releases.ts";
import type { Surface } from "./surface.ts";

const FROM = `from=${Date.parse(RECORDED_AT) / 1000}`;
const READING_ROUTES = [
  ...["/", "/main.js", "/main.css", "/icon.svg", "/healthz", "/metrics?cells=false", "/api/session"],
  ...["/api/live", "/api/live?pack=shed", "/api/events?pack=shed", "/api/resistances?pack=shed"],
  ...[`/api/history?pack=shed&${FROM}`, `/api/trend?pack=shed&cell=2&${FROM}`],
];

/** A route's status, its kind of content and, for JSON, its keys. Of a stream, the first line is read. */
export async function addRoute(surface: Surface, gateway: Gateway, path: string, body?: object) {
  const name = `${body ? "POST" : "GET"} ${path}`;
  const response = await gateway.http(path, body);
  const type = response.headers.get("content-type")?.split(";")[0];
  surface.add(`${name} answers ${response.status}`, type);
  let text = "";
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (type === "application/x-ndjson" && text.includes("\n")) break;
  }
  if (type?.endsWith("json")) surface.addKeys(name, JSON.parse(text.split("\n")[0]));
}

export async function addReadingRoutes(surface: Surface, gateway: Gateway) {
  for (const path of READING_ROUTES) await addRoute(surface, gateway, path);
}

/** Each metric's type, and each value of each of its labels. */
export async function addMetrics(surface: Surface, gateway: Gateway) {
  const text = await (await gateway.http("/metrics")).text();
  for (const [, name, type] of text.matchAll(/^# TYPE (\w+) (\w+)/gm)) surface.add(`metric ${name}`, type);
  for (const [, name, labels] of text.matchAll(/^(\w+)\{(.*)\} /gm)) {
    for (const [label] of labels.matchAll(/\w+=".*?"/g))
      surface.add(`metric ${name} has ${label.replace(/"\d+"/, "N")}`);
  }
}
