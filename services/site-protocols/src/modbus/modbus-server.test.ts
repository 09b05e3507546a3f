import { once } from "node:events";
import { connect } from "node:net";
import { Random } from "@cellwarden/battery/numeric";
import { loadPack } from "@cellwarden/config";
import ModbusRTU from "modbus-serial";
import { describe, expect, it, onTestFinished } from "vitest";
import { Pacer } from "../pacer.ts";
import { snapshotOf } from "../snapshot.ts";
import { answer, requestSize } from "./answer.ts";
import { ModbusServer } from "./modbus-server.ts";
import { registerMap } from "./register-map.ts";

const QUIET = { info() {}, warn() {} };
const HOST = "127.0.0.1";
const SOURCES = ["ess", "ups"]
  .map((name) => loadPack(name))
  .map((pack) => ({ pack, read: () => snapshotOf(pack, undefined) }));
const READ_MARKER = Buffer.from("000700000006" + "01039c400002", "hex");
const MARKER = `000700000007010304${Buffer.from("SunS").toString("hex")}`;

const serverOn = (port: number) => new ModbusServer({ host: HOST, port }, SOURCES, new Pacer(QUIET), QUIET);

async function serve() {
  const server = serverOn(0);
  await server.start();
  onTestFinished(() => server.stop());
  return Number(server.addresses()[0].split(":").at(-1));
}

async function clientOf(port: number) {
  const client = new ModbusRTU();
  await client.connectTCP(HOST, { port });
  return client;
}

async function socketTo(port: number) {
  const socket = connect({ host: HOST, port, noDelay: true }).on("error", () => undefined);
  await once(socket, "connect");
  return socket;
}

const allFrom = async (socket) => Buffer.concat(await socket.toArray()).toString("hex");

describe("the Modbus server", () => {
  it("gives each pack a unit id", async () => {
    const client = await clientOf(await serve());
    expect((await client.readHoldingRegisters(10_000, 2)).data).toEqual([1, 16]);
    client.setID(2);
    expect((await client.readInputRegisters(10_000, 2)).data).toEqual([1, 192]);
    client.setID(3);
    await expect(client.readHoldingRegisters(10_000, 2)).rejects.toMatchObject({ modbusCode: 10 });
  });

  it.each([0, 255])("gives the first pack to a client that asks for unit %i", async (unitId) => {
    const request = Buffer.from("000700000006" + "000327100002", "hex").fill(unitId, 6, 7);
    const answer = await allFrom((await socketTo(await serve())).end(request));
    expect(answer).toBe(`000700000007${request.toString("hex", 6, 7)}030400010010`);
  });

  it("answers writes, and reads outside the map, with exceptions", async () => {
    const client = await clientOf(await serve());
    await expect(client.writeRegister(40_120, 1)).rejects.toMatchObject({ modbusCode: 1 });
    await expect(client.writeRegisters(40_120, [1, 2])).rejects.toMatchObject({ modbusCode: 1 });
    await expect(client.writeCoil(0, true)).rejects.toMatchObject({ modbusCode: 1 });
    await expect(client.readHoldingRegisters(39_999, 2)).rejects.toMatchObject({ modbusCode: 2 });
    await expect(client.readHoldingRegisters(11_000, 17)).rejects.toMatchObject({ modbusCode: 2 });
    await expect(client.readHoldingRegisters(40_000, 126)).rejects.toMatchObject({ modbusCode: 3 });
    expect((await client.readHoldingRegisters(40_000, 125)).data).toHaveLength(125);
  });

  it("puts together a request that comes byte by byte, while serving others", async () => {
    const port = await serve();
    const [slow, other] = [await socketTo(port), await clientOf(port)];
    for (const byte of READ_MARKER) {
      slow.write(Uint8Array.of(byte));
      await other.readHoldingRegisters(40_000, 1);
    }
    expect(await allFrom(slow.end())).toBe(MARKER);
  });

  it("answers every one of many requests that come at once, also after the client has finished sending", async () => {
    const socket = await socketTo(await serve());
    socket.end(Buffer.concat([...Array(6000).fill(READ_MARKER), READ_MARKER.subarray(0, 9)]));
    expect(await allFrom(socket)).toBe(MARKER.repeat(6000));
  });

  it.each(["GET / HTTP/1.1\r\n\r\n", "\0\0\0\0\0\0", "\0\0\0\0\x7f\x7f"])("hangs up on %j", async (text) => {
    const socket = await socketTo(await serve());
    socket.write(text);
    expect(await allFrom(socket)).toBe("");
  });

  it("makes room among idle connections, and keeps the client that polls", async () => {
    const port = await serve();
    const poller = await clientOf(port);
    await poller.readHoldingRegisters(40_000, 1);
    const first = await socketTo(port);
    for (let count = 0; count < 100; count++) await socketTo(port);
    expect(await allFrom(first)).toBe("");
    expect((await poller.readHoldingRegisters(40_002, 1)).data).toEqual([1]);
    expect(await allFrom((await socketTo(port)).end(READ_MARKER))).toBe(MARKER);
  });

  it("says so when its port is taken", async () => {
    const port = await serve();
    await expect(serverOn(port).start()).rejects.toThrow(
      `modbus: cannot listen on ${HOST}:${port}: another program`,
    );
  });

  it("gives a well-formed answer to any request with a sound header", () => {
    const random = new Random(1);
    const below = (limit: number) => Math.floor(random.uniform(0, limit));
    const map = registerMap(SOURCES[0].read(), 1);
    for (let round = 0; round < 5000; round++) {
      const request = Buffer.concat([READ_MARKER, Buffer.alloc(4)]);
      for (let count = 0; count < 2; count++) request[5 + below(7)] = below(round % 2 ? 10 : 256);
      const size = requestSize(request);
      if (typeof size !== "number") continue;
      const response = answer(request.subarray(0, size), () => map);
      expect(requestSize(response)).toBe(response.length);
    }
  });
});
