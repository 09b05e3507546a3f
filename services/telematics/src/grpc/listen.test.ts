import { Server, ServerCredentials } from "@grpc/grpc-js";
import { expect, it, onTestFinished, vi } from "vitest";
import { listen } from "./listen.ts";

it("moves from a taken port to a free one, with a warning", async () => {
  const log = { info() {}, warn: vi.fn() };
  function start(port) {
    const server = new Server();
    onTestFinished(() => server.forceShutdown());
    return listen(
      server,
      { host: "127.0.0.1", port, mayMove: true },
      ServerCredentials.createInsecure(),
      log,
    );
  }
  const first = await start(0);
  const port = Number(first.split(":")[1]);
  expect(await start(port)).not.toBe(first);
  expect(log.warn.mock.calls).toEqual([[`port ${port} is taken, so gRPC takes a free one`]]);
});
