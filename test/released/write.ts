// Adds a folder for the release that is checked out and built at the given path:
//   npm run fixtures:release -- PATH
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { EXPORTS } from "./exports.ts";
import { Program } from "./program.ts";
import { copyRelease, releasedPath } from "./releases.ts";
import { commandSurface } from "./surface/commands.ts";
import { contractSurface } from "./surface/contracts.ts";
import { gatewaySurface } from "./surface/gateway.ts";
import { outputSurface } from "./surface/outputs.ts";
import { writeData } from "./writer/data.ts";
import { writeFiles } from "./writer/files.ts";
import { privateTraces } from "./writer/private-traces.ts";

// Enough looks at the running pack to see how far each noisy value strays.
const LOOKS = 12;

const root = resolve(process.env.INIT_CWD ?? "", process.argv[2] ?? "");
if (!process.argv[2] || !existsSync(join(root, "dist/cellwarden.js")))
  refuse("Give the path of a release that is checked out and built.");
const release = execFileSync("git", ["-C", root, "rev-parse", "--short=7", "HEAD"]).toString().trim();
const target = (...parts: string[]) => releasedPath(release, ...parts);
if (existsSync(target())) refuse(`${target()} exists, and what a release wrote is never replaced.`);

try {
  await inScratch(record);
  await inScratch(exportHistory);
  await inScratch(describe);
  cpSync(join(root, "proto/cellwarden"), target("proto/cellwarden"), { recursive: true });
  const traces = privateTraces(target(), root);
  if (traces.length > 0) throw new Error(`These may not be published:\n${traces.join("\n")}`);
  console.log(`Wrote ${target()}`);
} catch (error) {
  rmSync(target(), { recursive: true, force: true });
  throw error;
}

async function record(program: Program) {
  console.error("Recording a pack, which takes a few minutes");
  await writeFiles(program);
  cpSync(program.folder, target("files"), { recursive: true });
  await writeData(program);
  cpSync(join(program.folder, "data"), target("data"), { recursive: true });
}

async function exportHistory(program: Program) {
  copyRelease(release, program.folder);
  mkdirSync(target("exports"));
  for (const [name, command] of Object.entries(EXPORTS))
    writeFileSync(target("exports", name), await program.text(command));
  await program.text("black-box export --out box.log");
  writeFileSync(target("files/box.log.gz"), gzipSync(readFileSync(join(program.folder, "box.log"))));
  cpSync(join(program.folder, "box.log.pack.yaml"), target("files/box.log.pack.yaml"));
}

async function describe(program: Program) {
  console.error("Listing what the release offers");
  copyRelease(release, program.folder);
  let looks = 0;
  const surfaces = {
    commands: await commandSurface(program),
    contracts: await contractSurface(program),
    outputs: await outputSurface(program),
    gateway: await gatewaySurface(program, () => ++looks === LOOKS),
  };
  mkdirSync(target("surface"));
  for (const [name, surface] of Object.entries(surfaces))
    writeFileSync(target("surface", `${name}.txt`), String(surface));
}

async function inScratch(job: (program: Program) => Promise<void>) {
  const program = new Program(root, mkdtempSync(join(tmpdir(), "cellwarden-")));
  try {
    await job(program);
  } finally {
    await program.live.end();
    rmSync(program.folder, { recursive: true, force: true });
  }
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}
