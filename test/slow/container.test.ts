import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findNatsServer } from "@cellwarden/runtime";
import { GenericContainer, Wait } from "testcontainers";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { NODE } from "../support/command.ts";
import { Live, until } from "../support/live.ts";
import { livePack, writePack } from "../support/live-pack.ts";
import { lacksPrograms, ROOT } from "../support/needs.ts";
import { npm, packed } from "../support/package.ts";
import { lacksEngine, privatePodman, rootWith } from "../support/podman.ts";
import { UNHURRIED } from "../support/witness.ts";

describe.skipIf(lacksEngine() || lacksPrograms("g++", "make", "docker-compose"))(
  "the container image",
  () => {
    const live = new Live();
    let folder: string;
    let context: string;
    let engine: ReturnType<typeof privatePodman>;

    async function importImage(name, programs, variables = []) {
      const tar = join(folder, `${name}.tar`);
      await engine.run("tar", ["-C", rootWith(join(folder, name), programs), "-cf", tar, "."]);
      await engine.podman(
        "import",
        ...variables.flatMap((each) => ["--change", `ENV ${each}`]),
        tar,
        `localhost/${name}`,
      );
    }

    // No image is pulled. The base holds only Node, and the build borrows this machine's compiler and npm.
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
      context = join(folder, "gateway");
      engine = privatePodman(folder);
      cpSync(join(ROOT, "deploy/container"), context, { recursive: true });
      const cache = join(folder, "cache");
      mkdirSync(join(folder, "trial"));
      npm(
        ["install", "--ignore-scripts", "--cache", cache, "--prefix", ".", packed(context)],
        join(folder, "trial"),
      );

      const nodeHome = dirname(dirname(realpathSync(NODE)));
      const registry = npm(["config", "get", "registry"], folder).trim();
      const settings = ["offline=true", "cache=/cache", `nodedir=${nodeHome}`, `registry=${registry}`];
      await importImage("tools", {}, [
        `PATH=${nodeHome}/bin:/usr/bin`,
        ...settings.map((each) => `npm_config_${each}`),
      ]);
      await importImage("base", { node: NODE, env: "/usr/bin/env", sh: "/bin/sh" });
      await importImage("nats", { "nats-server": findNatsServer() }, ["PATH=/usr/bin"]);
      const borrowed = [...new Set(["/usr", nodeHome, "/etc/alternatives"])].map(
        (path) => `--volume=${path}:${path}:ro`,
      );
      const images = ["--build-arg=BUILD_IMAGE=localhost/tools", "--build-arg=BASE_IMAGE=localhost/base"];
      const flags = ["--pull-never", "--network=none", "--layers=false", `--volume=${cache}:/cache`];
      await engine.podman("build", ...flags, ...borrowed, ...images, "--tag=cellwarden", context);

      const socket = join(folder, "podman.sock");
      await live.spawn("podman", ["system", "service", "--time=0", `unix://${socket}`], /^/, engine.env);
      await until(() => existsSync(socket));
      Object.assign(process.env, { DOCKER_HOST: `unix://${socket}`, TESTCONTAINERS_RYUK_DISABLED: "true" });
    });

    afterAll(async () => {
      await live.end();
      await engine.end();
      rmSync(folder, { recursive: true });
    });

    it("closes, meets a fault and opens, beside a NATS container", async () => {
      let log = "";
      const nats = await new GenericContainer("localhost/nats:latest")
        .withCommand(["nats-server", "-a", "127.0.0.1", "-p", "-1", "-js"])
        .withNetworkMode("host")
        .withLogConsumer((stream) => stream.on("data", (line) => (log += line)))
        .withWaitStrategy(Wait.forLogMessage("Server is ready"))
        .start();
      onTestFinished(() => nats.stop());
      const address = await until(() => /client connections on (\S+)/.exec(log)?.[1]);

      const file = writePack(folder, "ess", UNHURRIED);
      const gateway = await new GenericContainer("localhost/cellwarden:latest")
        .withCommand(["run", "/pack.yaml", "--simulated", "--grpc-port", "0", "--http-port", "0"])
        .withEnvironment({ CELLWARDEN_NATS: address })
        .withBindMounts([{ source: file, target: "/pack.yaml", mode: "ro" }])
        .withNetworkMode("host")
        .withWaitStrategy(Wait.forLogMessage("Ready."))
        .start();
      onTestFinished(() => gateway.stop());
      const inside = (...args) => gateway.exec(["cellwarden", ...args]);
      const { simulated, healthy } = await livePack(live, file, address);
      await healthy();

      expect((await inside("contactors", "close")).output).toContain("ess: done");
      expect(simulated.probes.connected()).toBe(true);
      simulated.inject("interlock-open");
      await until(() => !simulated.probes.anyClosed());
      expect((await inside("status")).output).toContain("interlock");
      expect(await inside("contactors", "close")).toMatchObject({ exitCode: 1 });

      const script = `require("/opt/cellwarden/lib/node_modules/cellwarden/node_modules/socketcan"), process.getuid()`;
      expect((await gateway.exec(["node", "--print", script])).output.trim()).toBe("1000");
    });

    it("comes up healthy from the compose file, and keeps a latched fault in its volume", async () => {
      const file = writePack(folder, "ess", UNHURRIED, { grpc: { port: 0 }, http: { port: 0 } });
      cpSync(file, join(context, "pack.yaml"));
      // An engine can grant the limit only where this user could.
      const niceLimit = spawnSync("prlimit", ["--nice=30:30", "true"]).status === 0 ? 30 : 0;
      const ulimits = niceLimit === 0 ? "" : ", ulimits: { nice: 30 }";
      writeFileSync(
        join(context, "demo.yaml"),
        `services: { cellwarden: { command: [demo, /etc/cellwarden/pack.yaml]${ulimits} } }`,
      );
      const compose = (...args) =>
        engine.run("docker-compose", ["-f", "compose.yaml", "-f", "demo.yaml", ...args], context);
      const name = "gateway_cellwarden_1";
      async function up() {
        await compose("up", "--detach", "--no-build");
        await until(
          () =>
            engine.podman("healthcheck", "run", name).then(
              () => true,
              () => false,
            ),
          "a healthy container",
        ).catch(async () => {
          throw new Error(
            await engine.run("sh", [
              "-c",
              `podman logs ${name} 2>&1; podman inspect --format '{{.State}}' ${name}`,
            ]),
          );
        });
      }
      const inside = (...args) => engine.podman("exec", name, "cellwarden", ...args);

      await up();
      const limits = `fs.readFileSync("/proc/1/limits", "utf8")`;
      const niceLine = new RegExp(`nice priority +${niceLimit} `);
      expect(await engine.podman("exec", name, "node", "--print", limits)).toMatch(niceLine);
      await inside("stop");
      await compose("down");
      await up();
      await until(async () => (await inside("status")).includes("emergency-stop"));
    });
  },
);
