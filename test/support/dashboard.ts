import { request as plainRequest } from "node:http";
import { type RequestOptions, request as tlsRequest } from "node:https";
import { text } from "node:stream/consumers";
import { ImpedanceResult } from "@cellwarden/proto";
import type { NatsBus } from "@cellwarden/runtime";
import { until } from "./live.ts";

export const DAY_S = 86_400;

export const dashboardIn = (output: string) => /^Dashboard: (\S+)/m.exec(output)?.[1] as string;

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

/** Unlike `fetch`, it can send any Host and a client's certificate. A body makes it a POST of JSON. */
export function ask(url: URL, options: RequestOptions = {}, body?: object | string) {
  const post = body !== undefined && { method: "POST" };
  const headers = { ...(post && { "content-type": "application/json" }), ...options.headers };
  const request = url.protocol === "https:" ? tlsRequest : plainRequest;
  return new Promise<{ status?: number; headers: Record<string, unknown>; text: string }>(
    (resolve, reject) => {
      request(url, { agent: false, ...post, ...options, headers }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, text: await text(response) }),
      )
        .on("error", reject)
        .end(typeof body === "object" ? JSON.stringify(body) : body);
    },
  );
}

/** Simulated sweeps, one every `everyDays`, in which cell 7 ages from its baseline to 160 % over 420 days. */
export async function publishAgeing(bus: NatsBus, url: URL, cells: number, everyDays: number) {
  const [nowS, baselineOhm] = [Date.now() / 1000, 300e-6];
  for (let daysAgo = 420; daysAgo > 0; daysAgo -= everyDays) {
    const unixS = nowS - daysAgo * DAY_S;
    for (let cell = 0; cell < cells; cell++) {
      const resistanceOhm = baselineOhm * (cell === 7 ? 1.6 - (0.6 * daysAgo) / 420 : 1);
      const message = ImpedanceResult.create({ packId: "ups", unixS, cell, resistanceOhm, baselineOhm });
      bus.publish({ topic: "impedance-result", message });
    }
    const last = new URL(`/api/trend?pack=ups&cell=${cells - 1}&from=${unixS - 1}&to=${unixS + 1}`, url);
    await until(async () => (await ask(last)).text.includes("resistanceOhm"));
  }
}
