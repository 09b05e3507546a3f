import { chownSync, copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack, readPackFile } from "@cellwarden/config";
import { describe, expect, it } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { liveInFolder } from "../support/history.ts";
import { ROOT } from "../support/needs.ts";

function init(...flags) {
  const file = join(scratchFolder(), "my pack.yaml");
  return { file, ...cellwarden(["init", file, ...flags]) };
}

function doctor(args, env = {}) {
  const { status, stdout } = cellwarden(["doctor", "--json", "--data-dir", scratchFolder(), ...args], {
    env,
  });
  const { checks } = JSON.parse(stdout);
  for (const { result, mend } of checks) expect(mend === undefined).toBe(result === "ok");
  const failures = checks.filter(({ result }) => result === "failed");
  expect(status).toBe(failures.length > 0 ? 1 : 0);
  return { stdout, checks, failures: failures.map(({ area, found, mend }) => `${area}: ${found} → ${mend}`) };
}

describe("cellwarden init", () => {
  it("writes a file in monitor mode that passes doctor and runs", async () => {
    const { file } = init();
    expect(loadPack(file)).toMatchObject({ id: "my-pack", mode: "monitor" });
    expect(doctor([file]).failures).toEqual([]);
    const { live, folder } = liveInFolder();
    const gateway = await live.cellwarden([
      "run",
      file,
      "--simulated",
      "--only",
      "can-bridge,supervisor",
      "--data-dir",
      folder,
    ]);
    expect(await gateway.end("SIGTERM")).toBe(0);
  });

  it("takes its flags, and every key that it leaves in a comment can be turned on", () => {
    const { file } = init("--chemistry", "lead-acid", "--cells", "24", "--capacity", "7.2", "--id", "007");
    const before = loadPack(file);
    expect(before).toMatchObject({
      id: "007",
      cells: { chemistry: "lead-acid", inSeries: 24, capacityAh: 7.2 },
    });
    writeFileSync(file, readFileSync(file, "utf8").replace(/^( *)#(?=\w| {2})/gm, "$1"));
    const { pack, settings } = readPackFile(file, { mode: "control" });
    expect(settings.grpc.port).toBe(50_051);
    expect(pack).toMatchObject({
      limits: before.limits,
    });
  });

  it("takes the cells from a profile, and names a user's own from the file's folder", () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, "packs"));
    for (const name of ["bmw-i3.yaml", "bmw-i3.dbc"])
      copyFileSync(join(ROOT, "packages/can/profiles", name), join(folder, name));
    const file = join(folder, "packs/car.yaml");
    expect(cellwarden(["init", file, "--profile", join(folder, "bmw-i3.yaml")]).status).toBe(0);
    expect(loadPack(file)).toMatchObject({
      source: { profile: "./../bmw-i3.yaml" },
      cells: { inSeries: 96, capacityAh: 60 },
    });
  });

  it("never replaces a file, and leaves none that would not load", () => {
    const { file } = init();
    writeFileSync(file, "mine");
    expect(cellwarden(["init", file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("exists"),
    });
    expect(readFileSync(file, "utf8")).toBe("mine");

    const refused = init("--profile", "nissan-leaf", "--mode", "control");
    expect([refused.status, existsSync(refused.file)]).toEqual([2, false]);
    expect(refused.stderr).toContain("nothing was written: mode: control needs a device for the contactors");
  });
});

describe("cellwarden doctor", () => {
  it("fails on credentials that lie in another data folder than the gateway's, and its advice works", () => {
    const [file, dataDir] = [join(scratchFolder(), "gateway.yaml"), scratchFolder()];
    writeFileSync(file, "packs: [ups]\ngrpc: { host: 0.0.0.0, tls: mutual }\n");
    const access = () => doctor([file, "--data-dir", dataDir]).checks.filter(({ area }) => area === "access");
    cellwarden(["credentials", "init", "--data-dir", scratchFolder()]);
    const [{ result, found, mend }] = access();
    expect([result, found]).toEqual(["failed", expect.stringContaining(`${dataDir}/credentials/ca.pem`)]);
    cellwarden(/`cellwarden (.*)`/.exec(mend)[1].split(" "));
    expect(access()).toMatchObject([{ result: "ok" }]);
    if (process.getuid() !== 0) return;
    chownSync(dataDir, 1, 1);
    expect(access()).toMatchObject([
      { result: "ok" },
      { result: "warning", mend: expect.stringContaining("chown") },
    ]);
  });

  it.each([
    ["mqtt: { url: mqtt://127.0.0.1 }", "ok", "mqtt has"],
    ["mqtt: { url: mqtts://127.0.0.1, caFile: none.pem }", "failed", "none.pem"],
    ["alarms: { webhooks: [{ name: a, url: { env: HOOK_UNSET } }] }", "warning", "HOOK_UNSET is not set"],
  ])("checks what %s needs", (section, result, found) => {
    const file = join(scratchFolder(), "gateway.yaml");
    writeFileSync(file, `packs: [ups]\n${section}\n`);
    const { checks } = doctor([file, "--data-dir", scratchFolder()]);
    expect(checks.filter(({ area }) => area === "access")).toMatchObject([
      { result, found: expect.stringContaining(found) },
    ]);
  });

  it("names the line of a bad file, and still checks the rest", () => {
    const file = join(scratchFolder(), "pack.yaml");
    writeFileSync(file, "id: a\nprofile: bmw-i3\nmode: sometimes\n");
    const { failures, checks } = doctor([file], { CELLWARDEN_NATS_SERVER: "/no/such/server" });
    expect(failures).toEqual([
      expect.stringContaining("pack.yaml:3: mode"),
      expect.stringContaining("apt install nats-server"),
    ]);
    expect(checks.at(-1).area).toBe("disk");
  });

  it("says how to create an interface, and finds a clash and a disk without room", () => {
    const { file } = init("--interface", "vcan77");
    writeFileSync(file, "recorder: { reserveMegabytes: 1e12 }\n", { flag: "a" });
    expect(doctor([file, "ev", "--interface", "vcan77"]).failures).toEqual([
      expect.stringContaining("another pack has the interface vcan77"),
      ...Array(2).fill(expect.stringMatching(/no interface vcan77.*can-up vcan77/)),
      expect.stringMatching(/^disk: .* MB free.*Free some room/),
    ]);
    expect(doctor(["ev", "--data-dir", join(file, "below")]).failures).toEqual([
      expect.stringContaining("is not a folder"),
    ]);
  });

  it("tells a sound server from a wrong password, a missing JetStream and a dead one, and shows no password", async () => {
    const { live, folder } = liveInFolder();
    const server = await live.natsServer(folder, -1, ["--user", "me", "--pass", "s3cret"]);
    const ask = (password, pack = "ev") => {
      const { stdout, failures } = doctor([pack], {
        CELLWARDEN_NATS: `nats://me:${password}@127.0.0.1:${server.port}`,
      });
      expect(stdout).not.toContain(password);
      return failures.join();
    };
    const elsewhere = join(folder, "pack.yaml");
    writeFileSync(
      elsewhere,
      `{ id: a, profile: bmw-i3, nats: { servers: "127.0.0.1:${server.port}", domain: none } }`,
    );
    expect(ask("s3cret")).toBe("");
    expect(ask("wr0ng")).toContain("refused the credentials");
    expect(ask("s3cret", elsewhere)).toContain("no history can be kept");
    await server.end();
    expect(ask("s3cret")).toMatch(/cannot be reached.*Start it/);
  });
});
