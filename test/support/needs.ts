import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { findProgram } from "@cellwarden/runtime";

export const ROOT = resolve(import.meta.dirname, "../..");
// Debian's Python packages load only in Debian's interpreter, which may not be first on the path.
export const PYTHON = "/usr/bin/python3";

const DATA = process.env.CELLWARDEN_DATA ?? resolve(ROOT, "../shared/data");

export const dataPath = (...parts: string[]) => join(DATA, ...parts);

/** For `describe.skipIf`. Says what is lacking, and fails where skipping is forbidden, as in CI. */
export function lacks(what: string, present: boolean, mayBeSkipped = !process.env.CELLWARDEN_NO_SKIP) {
  if (present) return false;
  if (!mayBeSkipped) throw new Error(`This run may not skip tests, but it lacks ${what}`);
  console.warn(`Skipping the tests that need ${what}`);
  return true;
}

export { findProgram };

/** The data cannot be passed on, so even CI may go without it, unless `CELLWARDEN_DATA` says where it should be. */
export const lacksData = () =>
  lacks(
    `the reference data in ${DATA} (set CELLWARDEN_DATA)`,
    existsSync(DATA),
    !(process.env.CELLWARDEN_NO_SKIP && process.env.CELLWARDEN_DATA),
  );

export const lacksPrograms = (...names: string[]) =>
  names.some((name) => lacks(`the program ${name}`, findProgram(name) !== undefined));

export const lacksPython = (...modules: string[]) =>
  lacks(
    `Python with ${modules.join(", ")}`,
    spawnSync(PYTHON, ["-c", `import ${modules.join(",")}`]).status === 0,
  );
