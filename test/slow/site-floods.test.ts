import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@cellwarden/battery/numeric";
import { describe, expect, it, onTestFinished } from "vitest";
import { ASK, bytesOf, connectedMaster, frameOf } from "../support/dnp3.ts";
import { lacksPrograms } from "../support/needs.ts";
import { HOST, SNMP_USER, siteBench, V2C, v3 } from "../support/site.ts";

const ROUND_MS = 15_000;
const READ = Buffer.from("00010000000601039c40007d", "hex");
const POLL = frameOf(bytesOf(`c0 c0 ${ASK.integrity}`));
// GetBulk from 1.3 with 2,147,483,647 repetitions, for the community "public".
const BULK = Buffer.from("302202010104067075626c6963a51502010102010002047fffffff3007300506012b0500", "hex");

const random = new Random(1);
const below = (limit: number) => Math.floor(random.uniform(0, limit));
const noise = (length: number) => Buffer.from(Array.from({ length }, () => below(256)));
const tlv = (tag: number, ...parts: Buffer[]) => {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.of(tag, body.length), body]);
};
const integer = (value: number) => tlv(2, Buffer.of(value));

/** An encrypted v3 request of the known user, for an engine that the agent has never heard of. */
function forOtherEngine() {
  const header = tlv(0x30, integer(1), integer(127), tlv(4, Buffer.of(7)), integer(3));
  const user = [Buffer.from(SNMP_USER.name), noise(24), noise(8)].map((part) => tlv(4, part));
  const security = tlv(4, tlv(0x30, tlv(4, noise(12)), integer(0), integer(0), ...user));
  return tlv(0x30, integer(3), header, security, tlv(4, noise(20)));
}

function damaged(bytes: Buffer) {
  const copy = Buffer.from(bytes);
  copy[below(copy.length)] = below(256);
  return below(2) ? copy : copy.subarray(0, 1 + below(copy.length));
}

async function floodSnmp(port: number, endMs: number) {
  const sockets = Array.from({ length: 16 }, () => createSocket("udp4"));
  const kinds = [
    () => BULK,
    forOtherEngine,
    () => damaged(BULK),
    () => damaged(forOtherEngine()),
    () => noise(300),
  ];
  let sent = 0;
  for (; performance.now() < endMs; await sleep(1))
    for (const socket of sockets) socket.send(kinds[sent++ % kinds.length](), port, HOST);
  for (const socket of sockets) await once(socket.close(), "close");
  return sent;
}

/** Clients that ask and never read, ask and read at full speed, stop in mid-request, or send noise. */
async function floodTcp(port: number, request: Buffer, greedyCount: number, endMs: number) {
  const open = () => connect({ host: HOST, port }).on("error", () => undefined);
  const burst = Buffer.concat(Array(5000).fill(request));
  const greedy = Array.from({ length: greedyCount }, (_, at) => (at % 2 ? open().resume() : open()));
  const passing = [];
  onTestFinished(() => {
    for (const socket of [...greedy, ...passing]) socket.destroy();
  });
  let connections = greedy.length;
  for (; performance.now() < endMs; await sleep(5)) {
    for (const socket of greedy) if (socket.writable && !socket.writableNeedDrain) socket.write(burst);
    passing.push(open().resume());
    passing.at(-1).write(connections++ % 2 ? damaged(request) : noise(1 + below(300)));
    if (passing.length > 200) passing.shift().resetAndDestroy();
  }
  for (const socket of [...greedy, ...passing]) socket.destroy();
  return connections;
}

describe.skipIf(lacksPrograms("nats-server", "mbpoll", "snmpwalk"))(
  "malformed, partial and flooding requests",
  () => {
    it("leave the gateway up, its contactors closed and its memory bounded", async () => {
      const keys = { snmp: { users: [SNMP_USER] }, timing: { staleS: 2, leaseS: 2 } };
      const { gateway, modbusPort, snmpPort, dnp3Port, registers, walk, command, close } =
        await siteBench().demo("ess", keys);
      const megabytes = () =>
        Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${gateway.pid}/status`, "utf8"))[1]) / 1024;
      await close();

      const before = megabytes();
      const rounds = [];
      for (let round = 0; round < 4; round++) {
        const endMs = performance.now() + ROUND_MS;
        const [datagrams, modbus, dnp3] = await Promise.all([
          floodSnmp(snmpPort, endMs),
          floodTcp(modbusPort, READ, 40, endMs),
          floodTcp(dnp3Port, POLL, 6, endMs),
        ]);
        rounds.push({ datagrams, connections: modbus + dnp3, megabytes: Math.round(megabytes()) });
      }
      console.log(`${Math.round(before)} MB before the flood`, rounds);

      expect(registers(40_000, 2)).toEqual([0x5375, 0x6e53]);
      for (const credentials of [V2C, v3()]) expect(walk(credentials, "1.3.6.1.2.1.1.5")).toEqual(['"ess"']);
      expect((await (await connectedMaster(dnp3Port)).master.ask(ASK.values))[0].length).toBeGreaterThan(400);
      expect(JSON.parse(command("status", "--json").stdout).supervisor.phase).toBe("closed");
      expect(Math.max(...rounds.map((round) => round.megabytes)) - before).toBeLessThan(80);
      expect(rounds[3].megabytes - rounds[1].megabytes).toBeLessThan(25);
      expect(gateway.output().split("\n").length).toBeLessThan(100);
    });
  },
);
