import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { readPackFile } from "@cellwarden/config";
import snmp from "net-snmp";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Pacer } from "../pacer.ts";
import { SnmpAgent } from "./agent.ts";
import { countBoot } from "./boot-count.ts";
import { credentialsOf } from "./credentials.ts";
import { Engine } from "./engine.ts";
import { MibView } from "./mib-view.ts";
import { TrapSender } from "./trap-sender.ts";
import { integer, varbindsOf } from "./varbinds.ts";

const HOST = "127.0.0.1";
const QUIET = { info() {}, warn() {} };
const ID = "80001f880501020304";
// Without privacy, so that the bytes can be read.
const USER = { name: "noc", authPassword: "a password" };
const VIEW = new MibView(varbindsOf("1.3.6.1.9", { 1: integer(0x1234) }));
const VALUE = "02021234";
const [NOT_IN_TIME_WINDOW, UNKNOWN_ENGINE] = ["02", "04"].map((arc) => `2b060106030f0101${arc}00`);

function credentials(keys = {}) {
  const { pack, settings } = readPackFile("ups", { snmp: { users: [USER], engineId: ID, ...keys } });
  return credentialsOf({ ...settings.snmp, file: settings.file }, pack.id);
}

async function serve(engine: Engine) {
  const endpoint = { host: HOST, port: 0 };
  const agent = new SnmpAgent(endpoint, credentials(), engine, () => VIEW, new Pacer(QUIET), QUIET);
  await agent.start();
  onTestFinished(() => agent.stop());
  return Number(agent.addresses()[0].split(":").at(-1));
}

async function listener() {
  const socket = createSocket("udp4");
  await once(socket.bind(0, HOST), "listening");
  onTestFinished(() => void socket.close());
  return { socket, next: async () => (await once(socket, "message"))[0].toString("hex") };
}

/** Reads the value as a manager does, and returns the request that was answered. */
async function recordRequest(port: number) {
  const session = snmp.createV3Session(HOST, credentials().users[0], { port, timeout: 60_000 });
  const send = vi.spyOn(session.dgram, "send");
  await promisify(session.get.bind(session))(["1.3.6.1.9.1.0"]);
  session.close();
  return send.mock.lastCall[0];
}

describe("SNMPv3's time window", () => {
  it("lets a recorded request be repeated only for 150 s, in the same boot of the same engine", async () => {
    let nowS = 0;
    const port = await serve(new Engine(ID, 7, () => nowS));
    const request = await recordRequest(port);
    const { socket, next } = await listener();
    const repeatTo = (to: number) => {
      socket.send(request, to, HOST);
      return next();
    };
    nowS = 150;
    expect(await repeatTo(port)).toMatch(new RegExp(`${ID}02010702020096.*${VALUE}$`));
    nowS = 151;
    expect(await repeatTo(port)).toMatch(new RegExp(`${ID}02010702020097.*${NOT_IN_TIME_WINDOW}410101$`));
    expect(await repeatTo(await serve(new Engine(ID, 8, () => 0)))).toContain(NOT_IN_TIME_WINDOW);
    expect(await repeatTo(await serve(new Engine(`${ID}05`, 7, () => 0)))).toContain(UNKNOWN_ENGINE);
  });

  it("is met by traps", async () => {
    const { socket, next } = await listener();
    let nowS = 0;
    const traps = [{ host: HOST, port: socket.address().port, user: USER.name }];
    const sender = new TrapSender(credentials({ traps }), new Engine(ID, 7, () => nowS), QUIET);
    onTestFinished(() => sender.close());
    nowS = 0x1000;
    sender.send({ oid: "1.3.6.1.9.0.1", varbinds: [] }, 1);
    expect(await next()).toContain(`${ID}02010702021000`);
  });
});

describe("the count of boots", () => {
  function folder() {
    const path = mkdtempSync(join(tmpdir(), "cellwarden-"));
    onTestFinished(() => rmSync(path, { recursive: true }));
    return path;
  }

  it("rises with each start, and does not fall when its file is damaged", async () => {
    const [dataDir, log] = [folder(), { info() {}, warn: vi.fn() }];
    expect([await countBoot(dataDir, log), await countBoot(dataDir, log)]).toEqual([1, 2]);
    expect(log.warn).not.toHaveBeenCalled();
    writeFileSync(join(dataDir, "snmp-boots"), "\0\0");
    const ahead = await countBoot(dataDir, log);
    expect(ahead).toBeGreaterThan(100_000);
    expect(await countBoot(dataDir, log)).toBe(ahead + 1);
    expect(log.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("snmp-boots cannot be read"));
  });

  it("only warns when it cannot be saved", async () => {
    const [notAFolder, log] = [join(folder(), "file"), { info() {}, warn: vi.fn() }];
    writeFileSync(notAFolder, "");
    expect(await countBoot(notAFolder, log)).toBeGreaterThan(0);
    expect(log.warn).toHaveBeenLastCalledWith(expect.stringContaining("cannot count this start"));
  });
});
