import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { NODE } from "./command.ts";
import { ROOT } from "./needs.ts";

/** A user's environment: the machine's own Node, and nothing that `npm run` or the toolchain has added. */
export const USER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).map(([name, value]) => [
      name,
      /^(CELLWARDEN_|npm_(?!config_(registry|nodedir|cache)$))/.test(name) ? undefined : value,
    ]),
  ),
  PATH: [
    dirname(NODE),
    ...process.env.PATH.split(delimiter).filter((each) => !each.includes("node_modules")),
  ].join(delimiter),
};

export function npm(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
  const options = { cwd, env: { ...USER_ENV, ...env }, encoding: "utf8", stdio: "pipe" } as const;
  return execFileSync("npm", [...args, "--no-audit", "--no-fund"], options);
}

/** What a fresh clone would hold if everything were committed. */
export function copyOfSources(folder: string) {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of execFileSync("git", args, { cwd: ROOT, encoding: "utf8" }).split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

/** Makes the package in this folder, from the build that the tests run on. */
export function packed(folder: string) {
  // npm runs `prepare` whatever it is told, and this variable turns that into nothing.
  const printed = npm(["pack", "--pack-destination", folder], ROOT, { CELLWARDEN_INSTALLING: "1" });
  return join(folder, printed.trim().split("\n").at(-1));
}
