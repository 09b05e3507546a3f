import { createServer } from "node:net";
import { expect, it, onTestFinished, vi } from "vitest";
import { listen } from "./listen.ts";

it("moves off a taken port only when none was asked for", async () => {
  const [first, second] = [createServer(), createServer()];
  onTestFinished(() => void [first.close(), second.close()]);
  const log = { info() {}, warn: vi.fn() };
  const host = "127.0.0.1";
  const port = await listen(first, { host, port: 0 }, log);

  await expect(listen(second, { host, port }, log)).rejects.toThrow(/port is taken.*--http-port/);
  expect(await listen(second, { host, port, mayMove: true }, log)).not.toBe(port);
  expect(log.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(`${port} is taken`));
});
