// The long run of random sequences, on every core. `npm run test:properties -- 0.05` plays a twentieth of it.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { LEAST_SHARES, playMany } from "../support/random-sequences.ts";

const SEQUENCES = { ev: 5000, ess: 5000, sbox: 2500, "leaf-store": 2500, short: 90_000 };
// Each batch has its own seed, so the result does not depend on the number of cores.
const BATCH = 250;

function batchesOf(share: number) {
  return Object.entries(SEQUENCES).flatMap(([name, all]) => {
    const runs = Math.ceil(share * all);
    return Array.from({ length: Math.ceil(runs / BATCH) }, (_, at) => ({
      name,
      runs: Math.min(BATCH, runs - at * BATCH),
      seed: at + 1,
    }));
  });
}

async function main(): Promise<void> {
  const share = Number(process.argv[2] ?? 1);
  if (!(share > 0)) throw new Error(`${process.argv[2]} is no share of the run; give a number such as 0.05`);
  const batches = batchesOf(share);
  const totals = {};
  const progress = { done: 0, all: batches.length };
  async function work(): Promise<void> {
    const worker = new Worker(import.meta.filename);
    for (let batch = batches.shift(); batch; batch = batches.shift()) {
      worker.postMessage(batch);
      const [{ counts, failure, cpuS }] = await once(worker, "message");
      if (++progress.done % 20 === 0) console.error(`${progress.done} of ${progress.all} batches played`);
      if (failure) {
        console.error(`On the ${batch.name} pack: ${failure}\n`);
        process.exitCode = 1;
        continue;
      }
      totals[batch.name] ??= {};
      const total = totals[batch.name];
      for (const [what, count] of Object.entries({ ...counts, cpuS }))
        total[what] = (total[what] ?? 0) + count;
    }
    await worker.terminate();
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.table(totals);
  for (const [name, total] of Object.entries(totals))
    for (const [what, least] of Object.entries(LEAST_SHARES[name]))
      if (total[what] <= least * total.sequences)
        throw new Error(`Too few on the ${name} pack reached: ${what}`);
}

async function play({ name, runs, seed }) {
  const before = process.threadCpuUsage();
  try {
    const counts = await playMany(name, runs, seed);
    return { counts, cpuS: Math.round(process.threadCpuUsage(before).user / 1e6) };
  } catch (error) {
    return { failure: `${error.cause?.message}\n${error.message}` };
  }
}

if (isMainThread) await main();
else parentPort.on("message", async (batch) => parentPort.postMessage(await play(batch)));
