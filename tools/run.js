// Installs the workspace, builds it on request, and runs a command with the pinned toolchain.
// Plain JavaScript, because it has to run on a bare Node 20.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@12.30.1";
const root = dirname(dirname(fileURLToPath(import.meta.url)));
const installLog = join(root, "install.log");
const toolchain = {
  ...process.env,
  PATH: join(root, "tools/node_modules/.bin") + delimiter + process.env.PATH,
};

function exitOnFailure(command, { status, error }) {
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

// Progress goes to standard error, so that `npm pack` and piped commands keep a clean output.
function step(command, args, env) {
  exitOnFailure(command, spawnSync(command, args, { cwd: root, env, stdio: ["ignore", 2, 2] }));
}

/** Shows a dot every two seconds. The output goes to a file, and is shown only after a failure. */
async function quietStep(title, command, args, env) {
  const log = openSync(installLog, "w");
  process.stderr.write(`${title} `);
  const dots = setInterval(() => process.stderr.write("."), 2000);
  const result = await new Promise((resolve) => {
    spawn(command, args, { cwd: root, env, stdio: ["ignore", log, log] })
      .on("error", (error) => resolve({ error }))
      .on("exit", (status) => resolve({ status }));
  });
  clearInterval(dots);
  closeSync(log);
  console.error(result.status === 0 ? " done" : ` failed\n${readFileSync(installLog, "utf8")}`);
  exitOnFailure(command, result);
}

// An optional package that does not compile is no failure of the install, so its errors would go unseen.
function warnWithoutCan() {
  if (spawnSync(process.execPath, ["--require", "socketcan", "--eval", ""], { cwd: root }).status === 0)
    return;
  console.error(
    "The package socketcan did not compile, so no CAN interface can be opened. The demo and replay still work.\n" +
      `The cause is in ${installLog}.\n` +
      "To try again, install build-essential and python3, and delete node_modules and tools/node_modules.",
  );
}

async function install() {
  const stamp = join(root, "tools/node_modules/.installed");
  const wanted = createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  // `npm pack --dry-run` and `npm install --global` pass their flags down, and would derail npx.
  const env = {
    ...process.env,
    CI: "true",
    CELLWARDEN_INSTALLING: "1",
    npm_config_dry_run: "",
    npm_config_global: "",
  };
  const args = ["--yes", PNPM, "install", "--frozen-lockfile"];
  await quietStep("Installing the tools and libraries, which can take a few minutes", "npx", args, env);
  warnWithoutCan();
  writeFileSync(stamp, wanted);
}

// pnpm runs this package's `prepare` script, which would otherwise install again without end.
if (process.env.CELLWARDEN_INSTALLING) process.exit(0);

const args = process.argv.slice(2);
await install();
if (args[0] === "--build") step("node", ["tools/build.ts"], toolchain);

if (args.includes("--")) {
  const [command, ...rest] = args.slice(args.indexOf("--") + 1);
  // Tests start the shipped program on the machine's own Node, as a gateway would.
  const env = { CELLWARDEN_NODE: process.execPath, ...toolchain };
  const child = spawn(command, rest, { cwd: root, env, stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}
