// Runs the *.bench.ts files beside this one: all the quick ones, or those that are named, as in `npm run bench -- decode`.
// Each exports `run()`, which prints its figures and throws when it misses its target.
// One that takes more than a few minutes also exports `onlyWhenNamed = true`.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const SUFFIX = ".bench.ts";

interface Benchmark {
  run(): Promise<void> | void;
  readonly onlyWhenNamed?: boolean;
}

const load = (name: string): Promise<Benchmark> => import(`./${name}${SUFFIX}`);

async function runHere(name: string): Promise<void> {
  console.log(`\n== ${name}`);
  await (await load(name)).run();
}

// A process each, so that no benchmark inherits another's heap or compiled code.
function runApart(name: string): void {
  const { status } = spawnSync(process.execPath, [import.meta.filename, name], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}

const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const named = process.argv.slice(2);
const unknown = named.filter((name) => !known.includes(name));

if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(", ")}. Choose from: ${known.join(", ")}`);
  process.exitCode = 2;
} else if (named.length === 1) await runHere(named[0] as string);
else if (named.length > 1) named.forEach(runApart);
else {
  for (const name of known) {
    if (!(await load(name)).onlyWhenNamed) runApart(name);
    else console.log(`\n== ${name} takes long; run it with: npm run bench -- ${name}`);
  }
}
