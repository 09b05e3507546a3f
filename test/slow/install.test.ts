import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NODE } from "../support/command.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { dataPath, lacksData, lacksPrograms, ROOT } from "../support/needs.ts";
import { copyOfSources, npm, packed, USER_ENV } from "../support/package.ts";

const LOG = dataPath("can/packs/nissan-leaf/ze1-62kwh-drive.log");
const folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, args, env = {}) =>
  execFileSync(program, args, { cwd: folder, env: { ...USER_ENV, ...env }, encoding: "utf8", stdio: "pipe" });

function install(name, source, env = {}) {
  const prefix = join(folder, name);
  mkdirSync(prefix);
  npm(["install", "--prefix", prefix, source], prefix, env);
  return { command: join(prefix, "node_modules/.bin/cellwarden"), modules: join(prefix, "node_modules") };
}

/** A prefix for a command that is to find no `nats-server`, in a mount namespace of its own. */
function withoutNats() {
  const bin = join(folder, "bin");
  mkdirSync(bin);
  symlinkSync(realpathSync(NODE), join(bin, "node"));
  const hide = `mount -t tmpfs none /usr/sbin && PATH=${bin} exec "$@"`;
  return ["unshare", "--map-root-user", "--mount", "sh", "-c", hide, "sh"];
}

async function expectToWork([program, ...command]) {
  const report = JSON.parse(run(program, [...command, "replay", LOG, "--profile", "nissan-leaf", "--json"]));
  expect(report).toMatchObject({
    frames: 41_171,
    voltageV: { min: 367.5, max: 395 },
    currentA: { min: -430, max: 61.5 },
  });

  const { live, folder: data } = liveInFolder();
  const flags = ["--data-dir", data, "--grpc-port", "0", "--http-port", "0"];
  const log = ["--profile", "nissan-leaf", "--log", LOG, "--speed", "max"];
  const status = () => JSON.parse(run(program, [...command, "status", "--json", "--data-dir", data]));
  const gateway = await live.spawn(program, [...command, "run", ...log, ...flags], /^Ready\.$/m, USER_ENV);
  await until(() => status().bridge?.receivedFrames === 41_171);
  expect(status().hv.packVoltageV.value).toBe(391.5);
  expect(await gateway.end("SIGTERM")).toBe(0);

  // Between them, the examples need every file that ships beside the program.
  for (const pack of ["ev", "ess", "ups"]) {
    const demo = await live.spawn(program, [...command, "demo", pack, ...flags], /^Ready\.$/m, USER_ENV);
    await until(() => status().soc?.socPercent.quality === "valid");
    const page = await fetch(/Dashboard: (\S+)/.exec(demo.output())[1]);
    expect(await page.text()).toContain("<html");
    expect(await demo.end("SIGTERM")).toBe(0);
  }
}

describe.skipIf(lacksData() || lacksPrograms("git", "g++", "make", "unshare"))(
  "Cellwarden, installed elsewhere",
  () => {
    let tarball: string;
    beforeAll(() => {
      tarball = packed(folder);
    });

    it("works from the package, on the machine's own Node and with socketcan built for it", async () => {
      const { command, modules } = install("packed", tarball);
      expect(run("node", ["--print", "process.execPath"]).trim()).toBe(realpathSync(NODE));
      expect(run("node", ["--print", `typeof require("${modules}/socketcan").createRawChannel`])).toBe(
        "function\n",
      );
      await expectToWork([command]);
    });

    it("works from the package with no compiler and no installed NATS server", async () => {
      const { command, modules } = install("bare", tarball, { CC: "false", CXX: "false" });
      expect(existsSync(join(modules, "socketcan"))).toBe(false);
      const [program, ...args] = [...withoutNats(), command];
      expect(run(program, [...args, "doctor", "ev"], { CELLWARDEN_DATA_DIR: folder })).toContain(
        "dist/nats-server-linux",
      );
      await expectToWork([program, ...args]);
    });

    it("works from a git address, also with no compiler", async () => {
      const repository = copyOfSources(join(folder, "repository"));
      const git = ["-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid"];
      for (const step of ["init", "add --all", "commit --message sources"])
        run("git", [...git, ...step.split(" ")]);
      const { command, modules } = install("cloned", `git+file://${repository}`, {
        CC: "false",
        CXX: "false",
      });
      expect(existsSync(join(modules, "socketcan"))).toBe(false);
      await expectToWork([command]);
    });
  },
);

it.skipIf(lacksPrograms("g++", "make"))(
  "the manual's install command compiles socketcan under npm 12",
  () => {
    const manual = readFileSync(join(ROOT, "docs/deploy.md"), "utf8");
    const flags = /^sudo npm install (.*) \S+\.tgz$/m.exec(manual)[1].split(" ");
    const npm12 = join(install("npm12", "npm@12.2.3").modules, "npm/bin/npm-cli.js");
    const prefix = join(folder, "global");
    run("node", [npm12, "install", ...flags, "--prefix", prefix, packed(folder)]);
    const socketcan = join(prefix, "lib/node_modules/cellwarden/node_modules/socketcan");
    expect(run("node", ["--print", `typeof require("${socketcan}").createRawChannel`])).toBe("function\n");
  },
);
