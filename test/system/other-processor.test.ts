import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { NODE, PROGRAM, scratchFolder } from "../support/command.ts";
import { lacks } from "../support/needs.ts";

const UNSHARE = ["--map-root-user", "--mount"];
const canHide = spawnSync("unshare", [...UNSHARE, "true"]).status === 0;

it.skipIf(lacks("a private mount namespace", canHide))(
  "on ARM with no NATS server, the demo says what to install",
  () => {
    const hide = 'mount -t tmpfs none /usr/sbin && PATH=/nowhere exec "$@"';
    const asArm = 'data:text/javascript,Object.defineProperty(process, "arch", { value: "arm64" })';
    const demo = [
      NODE,
      "--import",
      asArm,
      PROGRAM,
      "demo",
      "--data-dir",
      scratchFolder(),
      "--grpc-port",
      "0",
      "--http-port",
      "0",
    ];
    const options = { env: { PATH: process.env.PATH }, encoding: "utf8", timeout: 60_000 } as const;
    const { status, stderr } = spawnSync("unshare", [...UNSHARE, "sh", "-c", hide, "sh", ...demo], options);
    expect(stderr).toMatch(
      /^cellwarden: no NATS server .* arm64; install one \(sudo apt install nats-server\)/,
    );
    expect(status).toBe(2);
  },
);
