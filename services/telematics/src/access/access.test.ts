import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "@cellwarden/battery/numeric";
import { loadGateway } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { expect, it, onTestFinished, vi } from "vitest";
import { isLoopback } from "../contract/index.ts";
import { Access } from "./access.ts";
import { formatClients, readClients, sha256 } from "./clients-file.ts";

const DEPOT = {
  name: "depot",
  read: ["ev"],
  control: [],
  expires: "2999-01-01",
  tokenSha256: sha256("secret").toString("hex"),
};

function dataFolder() {
  const dataDir = mkdtempSync(join(tmpdir(), "cellwarden-"));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  mkdirSync(join(dataDir, "credentials"));
  const file = join(dataDir, "credentials/clients.json");
  writeFileSync(file, formatClients([DEPOT], file));
  async function start() {
    const access = new Access({ ...loadGateway(["ev"]), dataDir, log: { info() {}, warn() {} } });
    await access.start();
    onTestFinished(() => access.stop());
    return { access, nameOf: (token) => access.identify({ via: "a test", token, isLocal: true }).name };
  }
  return { dataDir, file, start };
}

it("keeps the local token over a restart, and replaces a damaged one", async () => {
  const { dataDir, start } = dataFolder();
  const { localToken } = (await start()).access;
  expect((await start()).nameOf(localToken)).toBe("local");
  writeFileSync(join(dataDir, "local.token"), "");
  const { nameOf } = await start();
  for (const token of ["", localToken, DEPOT.tokenSha256]) expect(() => nameOf(token)).toThrow("not known");
});

it("admits only the local token while the list of clients is broken", async () => {
  const { file, start } = dataFolder();
  const { access, nameOf } = await start();
  expect(nameOf("secret")).toBe("depot");
  await vi.waitFor(
    () => {
      writeFileSync(file, "{");
      expect(() => nameOf("secret")).toThrow("not known");
    },
    { timeout: 60_000 },
  );
  expect(nameOf(access.localToken)).toBe("local");
});

it("reads a damaged list of clients, or names the file", () => {
  const { file } = dataFolder();
  const sound = formatClients([DEPOT], file);
  const random = new Random(8);
  const pick = (length) => Math.floor(random.uniform(0, length));
  for (let round = 0; round < 300; round++) {
    const at = pick(sound.length);
    writeFileSync(file, sound.slice(0, at) + '{}[]",:*0\u0000'[pick(10)] + sound.slice(at + pick(4)));
    try {
      expect(readClients(file)).toHaveLength(1);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(file);
    }
  }
  writeFileSync(file, sound.replace('"depot",', '"depot"'));
  expect(() => readClients(file)).toThrow(`${file}:6: this is not valid JSON`);
});

it("takes only loopback for loopback", () => {
  expect(["localhost", "127.8.0.1", "::1", "[::1]", "::ffff:127.0.0.1"].every(isLoopback)).toBe(true);
  expect(["0.0.0.0", "::", "127.0.0.1.example", "localhost.example", "10.127.0.1"].some(isLoopback)).toBe(
    false,
  );
});
