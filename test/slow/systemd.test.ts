import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { NODE } from "../support/command.ts";
import { until } from "../support/live.ts";
import { writePack } from "../support/live-pack.ts";
import { lacksPrograms, ROOT } from "../support/needs.ts";
import { lacksEngine, privatePodman, rootWith } from "../support/podman.ts";
import { UNHURRIED } from "../support/witness.ts";

const UNITS = join(ROOT, "deploy/systemd");

describe.skipIf(lacksPrograms("systemd-analyze"))("the systemd units", () => {
  const files = readdirSync(UNITS).filter((name) => !name.endsWith(".d"));
  const analyze = (...args) => spawnSync("systemd-analyze", args, { cwd: UNITS, encoding: "utf8" });

  it("pass systemd-analyze verify, with nothing to remark", () => {
    expect(analyze("verify", ...files.map((name) => `./${name}`))).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
  });

  it.each(files.filter((name) => /(?<!can@)\.service$/.test(name)))(
    "%s is exposed by at most 2 of 10",
    (name) => {
      expect(analyze("security", "--offline=true", "--threshold=20", `./${name}`).status).toBe(0);
    },
  );
});

describe.skipIf(lacksEngine() || lacksPrograms("systemctl", "nats-server"))(
  "a gateway under a real systemd",
  () => {
    let folder: string;
    let engine: ReturnType<typeof privatePodman>;
    const sh = (script: string) => engine.podman("exec", "gateway", "sh", "-ec", script);
    const cellwarden = (args) =>
      sh(`setpriv --reuid cellwarden cellwarden ${args} --data-dir /var/lib/cellwarden`);
    const show = (unit, property) => sh(`systemctl show --value --property ${property} ${unit}`);
    const phase = () =>
      cellwarden("status --json").then(
        (text) => JSON.parse(text).supervisor?.phase,
        () => "no answer",
      );
    async function close(faults = /Faults +none/) {
      await until(async () => (await phase()) === "open" && faults.test(await cellwarden("status")));
      await cellwarden("contactors close");
    }

    // The container has a network of its own with nothing but loopback, and this machine's programs.
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
      engine = privatePodman(folder);
      const root = rootWith(join(folder, "root"));
      const node = realpathSync(NODE);
      const mounts = [...new Set(["/usr", dirname(dirname(node))])].map(
        (path) => `--volume=${path}:${path}:ro`,
      );
      const flags = [
        "--detach",
        "--name=gateway",
        "--network=none",
        "--systemd=always",
        "--cap-add=SYS_ADMIN,SYS_NICE,NET_ADMIN,SYS_PTRACE",
      ];
      const more = [
        "--security-opt=unmask=ALL",
        "--security-opt=seccomp=unconfined",
        "--tmpfs=/usr/local:notmpcopyup,exec",
        `--volume=${ROOT}:/opt/cellwarden:ro`,
      ];
      const init = ["/lib/systemd/systemd", "--unit=basic.target", "systemd.firstboot=off"];
      await engine.podman("run", ...flags, ...mounts, ...more, "--rootfs", root, ...init);
      await until(() => sh("systemctl is-active basic.target").catch(() => false), "systemd");
      writePack(join(root, "etc"), "ess", UNHURRIED);
      // With no CAN in the kernel, the bridge takes its frames from a simulator.
      await sh(`
      mkdir /usr/local/bin
      ln -s ${node} /usr/local/bin/node
      ln -s /opt/cellwarden/dist/cellwarden.js /usr/local/bin/cellwarden
      /opt/cellwarden/deploy/install shed
      mv /etc/ess.yaml /etc/cellwarden/pack.yaml
      cd /etc/systemd/system
      sed -i '/^ExecStart/s/$/ --simulated/' cellwarden.service cellwarden@.service
      systemctl daemon-reload`);
    });

    afterAll(async () => {
      await engine.end();
      rmSync(folder, { recursive: true });
    });

    beforeEach(({ onTestFailed }) =>
      onTestFailed(async () => console.error(await sh("journalctl --lines 80 --output cat"))),
    );

    async function expectRestartAfterHang(unit) {
      const pid = await show(unit, "MainPID");
      await sh(`kill -STOP ${pid}`);
      await until(
        async () => (await show(unit, "NRestarts")) === "1" && (await show(unit, "SubState")) === "running",
      );
      expect(await sh(`journalctl --unit ${unit}`)).toContain("Watchdog timeout");
    }

    it("runs one process that is ready when systemd says so, is not root, and is restarted when it hangs", async () => {
      await sh("systemctl start cellwarden");
      expect(await cellwarden("status")).toContain("ess");
      expect(await sh(`stat --format %U /proc/${await show("cellwarden", "MainPID")}/fd/0`)).toBe(
        "cellwarden",
      );
      // Two feeds, and so not only the time at which it became ready.
      const fedAt = new Set();
      await until(async () => fedAt.add(await show("cellwarden", "WatchdogTimestampMonotonic")).size > 2);
      await expectRestartAfterHang("cellwarden");
      await sh("systemctl stop cellwarden");
      expect(await show("cellwarden", "Result")).toBe("success");
    });

    it("runs a process for each service, and restarts only the one that hangs", async () => {
      await sh(`systemctl start cellwarden.target
      systemd-run --property EnvironmentFile=/etc/cellwarden/secrets/simulator.env cellwarden simulator /etc/cellwarden/pack.yaml`);
      await close();
      await expectRestartAfterHang("cellwarden@supervisor");
      await close(/Faults +warning tripped .*$(?!\n +\w)/m);
      await sh("systemctl restart cellwarden-store");
      const history = "set -a; . /etc/cellwarden/secrets/telematics.env; cellwarden history events";
      await until(async () => (await sh(history).catch(() => "")).match(/asked to close/g)?.length === 2);
      expect(await phase()).toBe("closed");

      const restarts = (await show("'cellwarden*.service'", "NRestarts")).split(/\s+/).sort();
      expect(restarts).toEqual([...Array(11).fill("0"), "1"]);
      // Services share a user, and still none can read another's password.
      const [telematics, supervisor] = await Promise.all(
        ["telematics", "supervisor"].map((name) => show(`cellwarden@${name}`, "MainPID")),
      );
      const peek = `nsenter --target ${telematics} --user --setuid $(id -u cellwarden) --setgid $(id -g cellwarden) cat /proc/${supervisor}/environ`;
      await expect(sh(peek)).rejects.toThrow(/environ: Permission denied/);
    });
  },
);
