import { promisify } from "node:util";
import { readPackFile } from "@cellwarden/config";
import snmp from "net-snmp";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Pacer } from "../pacer.ts";
import { SnmpAgent } from "./agent.ts";
import { credentialsOf } from "./credentials.ts";
import { Engine } from "./engine.ts";
import { localizedKey } from "./localized-key.ts";
import { MibView } from "./mib-view.ts";
import { respond } from "./respond.ts";
import { integer, varbindsOf } from "./varbinds.ts";

const HOST = "127.0.0.1";
const ROWS = Array.from({ length: 1000 }, (_, row) => row + 1);
const VIEW = new MibView(
  ROWS.flatMap((row) => varbindsOf("1.3.6.1.9", { 2: integer(row), 10: integer(-row) }, row)),
);
const USER = { name: "noc", authPassword: "a password", privacyPassword: "another one" };

function credentials(keys: object) {
  const { pack, settings } = readPackFile("ups", { snmp: keys });
  return credentialsOf({ ...settings.snmp, file: settings.file }, pack.id);
}

async function serve() {
  const log = { info() {}, warn: vi.fn() };
  const known = credentials({ community: "right", users: [USER] });
  const view = vi.fn(() => VIEW);
  const engine = new Engine(known.engineId, 1);
  const agent = new SnmpAgent({ host: HOST, port: 0 }, known, engine, view, new Pacer(log), log);
  await agent.start();
  onTestFinished(() => agent.stop());
  return { log, view, user: known.users[0], port: Number(agent.addresses()[0].split(":").at(-1)) };
}

function reader(session) {
  onTestFinished(() => void session.close());
  return () => promisify(session.get.bind(session))(["1.3.6.1.9.2.7"]);
}

describe("the SNMP agent", () => {
  it.each([
    [
      "a v3 request that names no user",
      (port) => snmp.createV3Session(HOST, { name: "", level: 1 }, { port }),
    ],
    ["v1", (port) => snmp.createSession(HOST, "right", { port, version: snmp.Version1 })],
    ["a wrong community", (port) => snmp.createSession(HOST, "rihgt", { port, version: snmp.Version2c })],
  ])("reads nothing for %s, and logs no secret", async (_, open) => {
    const { port, log, view } = await serve();
    reader(open(port))().catch(() => undefined);
    await vi.waitFor(() => expect(log.warn).toHaveBeenCalled(), 30_000);
    expect(view).not.toHaveBeenCalled();
    expect(log.warn.mock.calls.join()).not.toMatch(/right|rihgt/);
  });

  it("answers a v3 user, and keeps no key for the engine id that the request claims", async () => {
    const { port, user } = await serve();
    expect(await reader(snmp.createV3Session(HOST, user, { port }))()).toMatchObject([{ value: 7 }]);
    expect(snmp.Authentication.authToKeyCache).toEqual({});
  });

  it("derives the key of the example in RFC 3414", () => {
    const key = localizedKey(snmp.AuthProtocols.sha, "maplesyrup", Buffer.from("2".padStart(24, "0"), "hex"));
    expect(key.toString("hex")).toBe("6695febc9288e36282235fc7151f128497b38f3f");
  });

  it("takes secrets from the environment", () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    const keys = { users: [{ ...USER, authPassword: { env: "SITE_TEST_SECRET" } }] };
    expect(() => credentials(keys)).toThrow(
      /ups\.yaml: snmp: the environment variable SITE_TEST_SECRET is not set/,
    );
    vi.stubEnv("SITE_TEST_SECRET", "short");
    expect(() => credentials(keys)).toThrow("needs at least 8 characters");
    vi.stubEnv("SITE_TEST_SECRET", "long enough");
    expect(credentials(keys).users[0].authKey).toBe("long enough");
  });
});

describe("an answer", () => {
  const ask = (type: string, oids: string[], nonRepeaters = 0, maxRepetitions = 0) =>
    respond(
      { type: snmp.PduType[type], varbinds: oids.map((oid) => ({ oid })), nonRepeaters, maxRepetitions },
      VIEW,
    );
  const valuesOf = ({ varbinds }) => varbinds.map(({ type, value }) => value ?? snmp.ObjectType[type]);

  it("follows the order of numbers, from any place", () => {
    const oids = [
      "0.0",
      "1.3.6.1.9.2.9",
      "1.3.6.1.9.2.99.5",
      "1.3.6.1.9.2.1000",
      "1.3.6.1.9.3",
      "1.3.6.1.10",
    ];
    expect(valuesOf(ask("GetNextRequest", oids))).toEqual([1, 10, 100, -1, -1, "EndOfMibView"]);
    expect(valuesOf(ask("GetRequest", oids.slice(0, 3)))).toEqual(["NoSuchInstance", 9, "NoSuchInstance"]);
  });

  it("to a bulk request interleaves the columns, and ends with the view", () => {
    const oids = ["1.3", "1.3.6.1.9.2.4", "1.3.6.1.9.10.4"];
    expect(valuesOf(ask("GetBulkRequest", oids, 1, 2))).toEqual([1, 5, -5, 6, -6]);
    expect(valuesOf(ask("GetBulkRequest", ["1.3.6.1.9.10.999"], -3, 2 ** 31))).toEqual([
      -1000,
      "EndOfMibView",
    ]);
    expect(valuesOf(ask("GetBulkRequest", [], 0, 2 ** 31))).toEqual([]);
  });

  it("is bounded whatever is asked", () => {
    expect(ask("GetBulkRequest", ["1.3"], 0, 2 ** 31).varbinds.length).toBeLessThan(100);
    expect(ask("GetNextRequest", Array(600).fill("1.3"))).toEqual({
      varbinds: [],
      errorStatus: snmp.ErrorStatus.TooBig,
    });
  });
});
