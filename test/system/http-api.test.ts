import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack, packInfo, readPackFile } from "@cellwarden/config";
import { createStreams } from "@cellwarden/history";
import * as proto from "@cellwarden/proto";
import { createTelematics } from "@cellwarden/telematics";
import { describe, expect, it } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { ask, bearer, DAY_S, dashboardIn, publishAgeing } from "../support/dashboard.ts";
import { secretsOf } from "../support/grpc.ts";
import { emptyHistory } from "../support/history.ts";
import { QUIET, until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";

const STOP = { packId: "ev", action: "stop" };

/** Telematics alone in this process, on a real NATS server. The test plays the other services. */
async function gateway({ http = {}, keys = {}, dataDir = scratchFolder(), injectable = undefined } = {}) {
  const { live, bus, store } = await emptyHistory();
  const override = { grpc: { port: 0 }, http: { port: 0, ...http }, ...keys };
  const { pack, settings } = readPackFile("ev", override);
  const packs = [pack, loadPack("ups")];
  const service = await live.service(
    createTelematics({ settings, packs, bus, dataDir, log: QUIET, injectable }),
  );
  const link = dashboardIn(service.addresses().join("\n"));
  const requests: proto.Request[] = [];
  bus.subscribe("ev", "request", (request) => {
    requests.push(request);
    const message = proto.Outcome.create({ packId: "ev", requestId: request.id, result: "done" });
    bus.publish({ topic: "outcome", message });
  });
  const token = readFileSync(join(dataDir, "local.token"), "utf8").trim();
  const at = (path: string) => new URL(path, link);
  const status = async (path: string, headers = {}, body = undefined) =>
    (await ask(at(path), { headers }, body)).status;
  function publishState() {
    const [packId, { valid, faulty }] = ["ev", proto];
    const fault = proto.Fault.create({ code: "interlock-open", severity: "critical" });
    const parts = {
      bridge: proto.BridgeStatus.create({ packId, pack: packInfo(packs[0]), bus: "up", receivedFrames: 7 }),
      hv: proto.HvState.create({ packId, packVoltageV: valid(350, 0), currentA: proto.asStale(valid(9, 0)) }),
      cells: proto.CellState.create({ packId, voltagesV: [valid(3.7, 0), faulty(0), valid(3.8, 0)] }),
      soc: proto.SocState.create({ packId, socPercent: valid(50, 0, 2) }),
      supervisor: proto.SupervisorStatus.create({ packId, phase: "open", faults: [fault] }),
    };
    for (const [topic, message] of Object.entries(parts)) bus.publish({ topic, message });
  }
  const metricsWith = (wanted: string) =>
    until(async () => {
      publishState();
      const { text } = await ask(at("/metrics"));
      return text.includes(wanted) && text;
    });
  return { bus, store, packs, link, token, requests, at, status, metricsWith };
}

function withCredentials() {
  const dataDir = scratchFolder();
  const run = (...args: string[]) =>
    expect(cellwarden(["credentials", ...args, "--data-dir", dataDir]).status).toBe(0);
  run("init", "--host", "gateway.example,127.0.0.1");
  run("add", "hall", "--control", "ups");
  return { dataDir, run, tokenOf: (name: string) => bearer(secretsOf(dataDir, name).token.token) };
}

describe("access", () => {
  it("takes a command only with the right on that pack, and shows only what may be read", async () => {
    const { dataDir, tokenOf, run } = withCredentials();
    const { status, at, requests } = await gateway({ dataDir });
    expect(await status("/api/command", {}, STOP)).toBe(401);
    expect(await status("/api/command", bearer("wrong"), STOP)).toBe(401);
    expect(await status("/api/command", tokenOf("viewer"), STOP)).toBe(403);
    expect(await status("/api/command", tokenOf("hall"), STOP)).toBe(403);
    expect(requests).toEqual([]);
    expect(await status("/api/command", tokenOf("operator"), STOP)).toBe(200);
    expect(requests).toMatchObject([{ action: "stop", requester: "operator via HTTP from 127.0.0.1" }]);

    const headers = tokenOf("hall");
    for (const path of ["live", "history", "events", "resistances", "trend"]) {
      expect(await status(`/api/${path}?pack=ev&cell=0`, headers)).toBe(403);
    }
    expect((await ask(at("/metrics"), { headers })).text).not.toContain('pack="ev"');
    const stream = (await fetch(at("/api/live"), { headers })).body.pipeThrough(new TextDecoderStream());
    const reader = stream.getReader();
    expect(JSON.parse((await reader.read()).value).states.map(({ pack }) => pack.id)).toEqual(["ups"]);
    run("revoke", "hall");
    await until(() => reader.read().then(({ done }) => done, Boolean), "the stream to end");
  });

  it("refuses another host name or origin, even with the token", async () => {
    const { status, token, at, requests } = await gateway({ http: { names: ["Proxy.example"] } });
    const strangers = [
      { host: `other.example:${at("/").port}` },
      { host: "localhost.other.example" },
      { origin: "http://other.example" },
      { origin: "http://127.0.0.1:1" },
      { origin: "null" },
      { "sec-fetch-site": "same-site" },
    ];
    for (const headers of strangers) {
      expect(await status("/api/command", { ...bearer(token), ...headers }, STOP)).toBe(403);
      expect(await status("/metrics", headers)).toBe(403);
    }
    expect(requests).toEqual([]);
    expect(await status("/", { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" })).toBe(200);
    expect(await status("/metrics", { host: "localhost:9000" })).toBe(200);
    // What a proxy brings is not local, and needs a credential.
    expect(await status("/metrics", { host: "proxy.example" })).toBe(401);
    expect(await status("/metrics", { host: "proxy.example", ...bearer(token) })).toBe(200);
    expect((await ask(at("/"))).headers["content-security-policy"]).toContain("default-src 'none'");
  });

  it("needs TLS beyond loopback, and then a token or a certificate", async () => {
    await expect(gateway({ http: { host: "0.0.0.0" } })).rejects.toThrow(/http.host.*needs TLS/);
    const { dataDir, tokenOf } = withCredentials();
    const { at } = await gateway({ dataDir, http: { tls: true } });
    const files = Object.entries(secretsOf(dataDir, "viewer").certificate);
    const { ca, cert, key } = Object.fromEntries(files.map(([name, file]) => [name, readFileSync(file)]));
    const status = async (options: object) => (await ask(at("/metrics"), { ca, ...options })).status;
    expect(await status({})).toBe(401);
    expect(await status({ cert, key })).toBe(200);
    expect(await status({ headers: { host: "gateway.example", ...tokenOf("viewer") } })).toBe(200);
    const mutual = await gateway({ dataDir, http: { tls: "mutual" } });
    await expect(ask(mutual.at("/metrics"), { ca, headers: tokenOf("viewer") })).rejects.toThrow();
  });

  it("prints a token and injects faults in the demo alone", async () => {
    const injection = { id: "bus-off", injected: true };
    const real = await gateway();
    expect(real.link).not.toContain("#");
    expect(await real.status("/api/inject", bearer(real.token), injection)).toBe(404);
    const { link, token, status } = await gateway({ injectable: new Map([["ev", { "bus-off": "" }]]) });
    expect(link).toContain(`#token=${token}`);
    expect(await status("/api/inject", {}, injection)).toBe(401);
    expect(await status("/api/inject", bearer(token), { ...injection, id: "interlock-open" })).toBe(404);
    expect(await status("/api/inject", bearer(token), injection)).toBe(200);
  });

  it("refuses bad bodies and queries, and bounds the streams", async () => {
    const { status, token, at, requests } = await gateway();
    const large = JSON.stringify(STOP).padEnd(5000);
    for (const body of ["", "{", "null", "[]", large, { ...STOP, action: "melt" }, { ...STOP, cell: 96 }]) {
      expect(await status("/api/command", bearer(token), body)).toBe(400);
    }
    expect(await status("/api/command", { ...bearer(token), "content-type": "text/plain" }, STOP)).toBe(400);
    expect(requests).toEqual([]);
    for (const query of ["from=x", "from=9&to=1", "to=1e99", "cell=-1"]) {
      expect(await status(`/api/history?pack=ev&${query}`)).toBe(400);
    }
    expect(await status("/api/history?pack=none")).toBe(404);
    expect(await status("/package.json")).toBe(404);

    const streams = await Promise.all(Array.from({ length: 64 }, () => fetch(at("/api/live"))));
    expect(await status("/api/live")).toBe(429);
    expect(await status("/api/command", bearer(token), STOP)).toBe(200);
    await Promise.all(streams.map(({ body }) => body.cancel()));
    await until(async () => (await fetch(at("/api/live"))).ok);
  });
});

describe("monitoring", () => {
  it("leaves out what is unknown, faulty or stale", async () => {
    const { metricsWith, at } = await gateway();
    const text = await metricsWith("cellwarden_phase{");
    expect(text.split("\n")).toEqual(
      expect.arrayContaining([
        'cellwarden_pack_voltage_volts{pack="ev"} 350',
        'cellwarden_charge_bound_ratio{pack="ev"} 0.02',
        'cellwarden_cell_voltage_volts{pack="ev",cell="2"} 3.8',
        'cellwarden_fault_active{pack="ev",code="interlock-open",severity="critical"} 1',
        'cellwarden_part_up{pack="ups",part="supervisor"} 0',
      ]),
    );
    expect(text).not.toMatch(/_current_amperes{|_link_voltage_volts{|cell="1"|_faults{pack="ups"/);
    expect((await ask(at("/metrics?cells=false"))).text).not.toContain("cell=");
    await until(async () => !/_volts{|_phase{/.test((await ask(at("/metrics"))).text), "silence to show");
  });

  it.skipIf(lacksPrograms("promtool"))("passes promtool, whatever the pack is called", async () => {
    const { metricsWith } = await gateway({ keys: { name: 'a"} 1\n\\ <img src=x>' } });
    const input = await metricsWith("cellwarden_phase{");
    const { status, stdout, stderr } = spawnSync("promtool", ["check", "metrics"], { input });
    expect(`${stdout}${stderr}`).toBe("");
    expect(status).toBe(0);
  });

  it("is healthy only while every bridge and supervisor is heard", async () => {
    const { metricsWith, status, bus, packs, at } = await gateway();
    await metricsWith("cellwarden_phase{");
    expect(await ask(at("/healthz"))).toMatchObject({
      status: 503,
      text: expect.stringContaining("supervisor is silent"),
    });
    await until(async () => {
      const packId = "ups";
      bus.publish({
        topic: "bridge",
        message: proto.BridgeStatus.create({ packId, pack: packInfo(packs[1]) }),
      });
      bus.publish({ topic: "supervisor", message: proto.SupervisorStatus.create({ packId }) });
      await metricsWith("cellwarden_phase{");
      return (await status("/healthz")) === 200;
    });
  });
});

it("gives each cell's resistance as of a date", async () => {
  const { bus, store, at } = await gateway();
  await createStreams(store, readPackFile("ups").settings, "ups");
  await publishAgeing(bus, at("/"), 8, 30);
  const asOf = async (daysAgo: number) =>
    JSON.parse((await ask(at(`/api/resistances?pack=ups&to=${Date.now() / 1000 - daysAgo * DAY_S}`))).text);
  const results = await asOf(200);
  expect(results).toHaveLength(8);
  expect(results.find(({ cell }) => cell === 7).resistanceOhm).toBeCloseTo(1.3 * 300e-6, 9);
  expect(await asOf(500)).toEqual([]);
});
