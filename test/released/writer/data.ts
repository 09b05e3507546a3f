import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../../support/live.ts";
import type { Program } from "../program.ts";
import { RECORDED_AT, TOKENS } from "../releases.ts";

/** Has the program live through half an hour of the shed's life, and leaves its data folder without secrets. */
export async function writeData(program: Program) {
  await addClients(program);
  await learnAtRest(program);
  await tripUnderLoad(program);
  await sumUpHours(program);
  for (const secret of ["local.token", "credentials/issued"])
    rmSync(join(program.folder, "data", secret), { recursive: true });
}

/** With no authority in the folder, the program makes tokens and no keys. */
async function addClients(program: Program) {
  await program.text("credentials add viewer --read * --expires 2120-01-01");
  await program.text("credentials add operator --control shed --expires 2120-01-01");
  const folder = join(program.folder, "data/credentials");
  const sha256 = (token: string) => createHash("sha256").update(token.trim()).digest("hex");
  let text = readFileSync(join(folder, "clients.json"), "utf8");
  for (const [name, token] of Object.entries(TOKENS))
    text = text.replace(sha256(readFileSync(join(folder, "issued", name, "token"), "utf8")), sha256(token));
  writeFileSync(join(folder, "clients.json"), text);
}

async function learnAtRest(program: Program) {
  const gateway = await program.serve("demo shed.yaml", RECORDED_AT);
  await program.stateWhen(({ impedance }) => impedance?.cells.length);
  await program.text("impedance baseline --cell 2 --ohm 0.00077");
  const isLearned = ({ baselineOhm, resistanceOhm }) => baselineOhm && resistanceOhm.value;
  await program.stateWhen(({ impedance }) => impedance.cells.every(isLearned), 600);
  await until(() => existsSync(join(program.folder, "data/state/shed/soc.json")), "a saved charge", 120);
  await gateway.end("SIGTERM");
}

async function tripUnderLoad(program: Program) {
  const loaded = join(program.folder, "loaded.yaml");
  const pack = readFileSync(join(program.folder, "shed.yaml"), "utf8");
  writeFileSync(loaded, pack.replace("load: idle", "load: cycle"));
  const gateway = await program.serve("demo loaded.yaml", "2020-03-01T12:10:00Z");
  await program.closeContactors();
  await program.stateWhen(({ hv }) => hv.currentA.value < -15);
  // The black box should begin after the closing.
  await sleep(3000);
  await gateway.http("/api/inject", { id: "cell-voltage", injected: true });
  await program.stateWhen(({ supervisor }) => supervisor.phase === "open");
  await until(async () => (await program.json("black-box list")).length > 0);
  // It goes on for a second after the fault.
  await sleep(3000);
  await gateway.end("SIGTERM");
  rmSync(loaded);
}

/** Each start sums seconds into minutes, and the minutes that were already there into hours. */
async function sumUpHours(program: Program) {
  const gateway = await program.serve("demo shed.yaml", "2020-03-01T12:20:00Z");
  const hours = join(program.folder, "data/nats/jetstream/$G/streams/cellwarden-v1-hours-shed/msgs/1.blk");
  await until(() => existsSync(hours) && readFileSync(hours).length > 0, "an hour's record");
  await gateway.end("SIGTERM");
}
