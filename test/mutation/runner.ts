// Stryker's own runners build every mutant into the code at once, behind switches. That makes the supervisor's
// hot loop ten times slower, and a run takes hours. This one patches a single mutant into the plain sources.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { context } from "esbuild";
import { expect } from "vitest";
import { ROOT } from "../support/needs.ts";

const FOLDER = join(ROOT, "services/supervisor/src");
const SHARED = [
  "can",
  "can/commands",
  "can/native",
  "can/profile",
  "config",
  "config/bank",
  "input",
  "proto",
  "runtime",
].map((name) => `@cellwarden/${name}`);
const BENCHES = ["supervisor-bench", "device-bench", "string-bench"].map(
  (name) => `../../../test/support/${name}.ts`,
);

function patch({ fileName, location: { start, end }, mutatorName, replacement }): string {
  const lines = readFileSync(fileName, "utf8").split("\n");
  const before = [...lines.slice(0, start.line), lines[start.line].slice(0, start.column)].join("\n");
  const after = [lines[end.line].slice(end.column), ...lines.slice(end.line + 1)].join("\n");
  return (
    before + (/^(Logical|Arithmetic)Operator$/.test(mutatorName) ? `(${replacement})` : replacement) + after
  );
}

// The slowest sound test takes a small part of this.
const HUNG_CPU_MS = 3000;
const CALL_BODY = new Script("body()");
const sandbox = createContext();

/** Runs a test, and says whether it hangs. Only processor time counts, so a busy machine kills no mutant. */
function hangs(body: () => void): boolean {
  for (let timeout = 2 * HUNG_CPU_MS; ; timeout *= 2) {
    const before = process.threadCpuUsage();
    try {
      Object.assign(sandbox, { body });
      CALL_BODY.runInContext(sandbox, { timeout });
      return false;
    } catch (error) {
      if (error?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      if (process.threadCpuUsage(before).user / 1000 >= HUNG_CPU_MS) return true;
    }
  }
}

class Runner {
  readonly #modules = new Map();
  #mutant;
  #bundler;
  /** The tests that killed last come first, since neighbouring mutants tend to die alike. */
  #order: number[] = [];

  capabilities = () => ({ reloadEnvironment: true });
  dispose = () => this.#bundler?.dispose();

  async init() {
    for (const name of [...SHARED, "zod", "node:crypto", "node:fs"])
      this.#modules.set(name, await import(name));
    for (const bench of BENCHES) this.#modules.set(bench, await import(join(FOLDER, bench)));
    const tests = readdirSync(FOLDER).filter((name) => name.endsWith(".test.ts"));
    const load = ({ path }) =>
      path === this.#mutant?.fileName ? { contents: patch(this.#mutant), loader: "ts" } : null;
    this.#bundler = await context({
      stdin: { contents: tests.map((name) => `import "./${name}";`).join(""), resolveDir: FOLDER },
      bundle: true,
      write: false,
      ignoreAnnotations: true,
      format: "cjs",
      logLevel: "silent",
      external: ["vitest", ...this.#modules.keys()],
      plugins: [{ name: "mutant", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) }],
    });
  }

  async dryRun() {
    const tests = this.#collect(await this.#bundle()).map((body, at) => {
      const startMs = performance.now();
      body();
      return { id: String(at), name: String(at), status: 0, timeSpentMs: performance.now() - startMs };
    });
    return { status: "complete", tests };
  }

  async mutantRun({ activeMutant }) {
    this.#mutant = activeMutant;
    // A mutant that does not compile is left out of the score, not counted as killed.
    const code = await this.#bundle().catch(() => undefined);
    if (!code) return { status: "error", errorMessage: "the mutant does not compile" };
    let current: number | undefined;
    try {
      const tests = this.#collect(code);
      if (this.#order.length === 0) this.#order = [...tests.keys()];
      for (current of this.#order) if (hangs(tests[current])) return { status: "timeout" };
      return { status: "survived", nrOfTests: tests.length };
    } catch (error) {
      if (current !== undefined) this.#order = [current, ...this.#order.filter((at) => at !== current)];
      return {
        status: "killed",
        killedBy: [String(current ?? 0)],
        failureMessage: error.message,
        nrOfTests: 1,
      };
    }
  }

  async #bundle(): Promise<string> {
    return (await this.#bundler.rebuild()).outputFiles[0].text;
  }

  /** The supervisor's tests are synchronous, and use no more of vitest than this. */
  #collect(code: string): (() => void)[] {
    const tests: (() => void)[] = [];
    const test = (_name, body) => tests.push(body);
    test.each = (rows) => (name, body) => {
      for (const row of rows) test(name, () => (rows.every(Array.isArray) ? body(...row) : body(row)));
    };
    const vitest = { test, expect, describe: (_name, body) => body() };
    new Function("require", code)((name) => (name === "vitest" ? vitest : this.#modules.get(name)));
    return tests;
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "one-at-a-time", injectableClass: Runner }];
