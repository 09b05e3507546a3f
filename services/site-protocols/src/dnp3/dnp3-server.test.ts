import { once } from "node:events";
import { connect } from "node:net";
import { readPackFile } from "@cellwarden/config";
import { describe, expect, it, onTestFinished } from "vitest";
import { ASK, bytesOf, connectedMaster, frameOf } from "../../../../test/support/dnp3.ts";
import { QUIET, until } from "../../../../test/support/live.ts";
import { Pacer } from "../pacer.ts";
import { snapshotOf } from "../snapshot.ts";
import { Dnp3Server } from "./dnp3-server.ts";

const HOST = "127.0.0.1";

function serverOn(port: number) {
  const { pack, settings } = readPackFile("ups", { dnp3: { port, confirmS: 600 } });
  return new Dnp3Server(
    settings.dnp3,
    [{ pack, read: () => snapshotOf(pack, undefined) }],
    new Pacer(QUIET),
    QUIET,
  );
}

async function serve() {
  const server = serverOn(0);
  await server.start();
  onTestFinished(() => server.stop());
  return Number(server.addresses()[0].split(":").at(-1));
}

describe("the DNP3 server", () => {
  it("announces itself, and puts together a request that follows noise byte by byte", async () => {
    const port = await serve();
    const [slow, other] = [await connectedMaster(port), await connectedMaster(port)];
    await until(() => slow.master.fragments.length === 1);
    slow.socket.write("GET / HTTP/1.1\r\n\r\n");
    for (const byte of frameOf(bytesOf("c1 c7 17"))) {
      slow.socket.write(Uint8Array.of(byte));
      await other.master.ask(ASK.events);
    }
    await until(() => slow.master.fragments.length === 2);
    expect(slow.master.fragments.map((fragment) => fragment.toString("hex", 0, 2))).toEqual(["f082", "c781"]);
  });

  it("makes room among idle connections, and keeps the master that polls", async () => {
    const port = await serve();
    const { master } = await connectedMaster(port);
    await master.ask(ASK.events);
    const idle = [];
    for (let count = 0; count < 20; count++) {
      idle.push(
        connect({ host: HOST, port })
          .on("error", () => undefined)
          .resume(),
      );
      await once(idle.at(-1), "connect");
    }
    await until(() => idle.filter(({ closed }) => closed).length === 13);
    expect(await master.ask(ASK.integrity)).toHaveLength(2);
  });

  it("says so when its port is taken", async () => {
    const port = await serve();
    await expect(serverOn(port).start()).rejects.toThrow(
      `dnp3: cannot listen on ${HOST}:${port}: another program`,
    );
  });
});
