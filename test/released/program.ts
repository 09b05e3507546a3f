import { execFile } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { NODE } from "../support/command.ts";
import { Live, until } from "../support/live.ts";
import { SNMP_PASSWORD, TOKENS } from "./releases.ts";

const SET_CLOCK = pathToFileURL(join(import.meta.dirname, "set-clock.js")).href;

/** The command line of a built tree, a release's or today's, at work in one folder. */
export class Program {
  readonly root: string;
  readonly folder: string;
  readonly live = new Live();
  readonly #env: NodeJS.ProcessEnv;

  constructor(root: string, folder: string) {
    this.root = root;
    this.folder = folder;
    this.#env = {
      CELLWARDEN_DATA_DIR: join(folder, "data"),
      CELLWARDEN_NATS: undefined,
      CELLWARDEN_TOKEN: undefined,
      SHED_SNMP_PASSWORD: SNMP_PASSWORD,
      // Net-SNMP's tools must neither read nor write the machine's own settings.
      SNMPCONFPATH: folder,
      SNMP_PERSISTENT_DIR: folder,
      MIBS: "",
    };
  }

  /** Runs any program to its end. */
  tool(name: string, args: string[]) {
    const options = { cwd: this.folder, env: { ...process.env, ...this.#env }, timeout: 170_000 };
    return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
      execFile(name, args, options, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });
  }

  /** The words of `command` are separated by spaces. */
  run(command: string) {
    return this.tool(NODE, [join(this.root, "dist/cellwarden.js"), ...command.split(" ")]);
  }

  /** The output of a command that has to succeed. */
  async text(command: string) {
    const { status, stdout, stderr } = await this.run(command);
    if (status !== 0) throw new Error(`\`cellwarden ${command}\` ended with ${status}:\n${stderr}${stdout}`);
    return stdout;
  }

  async json(command: string) {
    return JSON.parse(await this.text(`${command} --json`));
  }

  /** Starts a command that serves. With `clock`, its wall clock starts at that time. */
  async serve(command: string, clock?: string) {
    const preload = clock ? ["--import", SET_CLOCK] : [];
    const node = [NODE, ...preload, join(this.root, "dist/cellwarden.js"), ...command.split(" ")];
    const env = { ...this.#env, CELLWARDEN_TEST_CLOCK: clock };
    const server = await this.live.spawn("env", ["-C", this.folder, ...node], /^Ready\.$/m, env);
    const portOf = (name: string) => {
      const port = new RegExp(`^${name}: (?:http://)?127\\.0\\.0\\.1:(\\d+)`, "m").exec(server.output())?.[1];
      if (!port) throw new Error(`\`cellwarden ${command}\` printed no address for ${name}`);
      return port;
    };
    /** A GET, or with `body` a POST. */
    const http = (path: string, body?: object, token = TOKENS.operator) =>
      fetch(`http://127.0.0.1:${portOf("Metrics")}${path}`, {
        method: body ? "POST" : "GET",
        headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
        body: JSON.stringify(body),
      });
    return { ...server, portOf, http };
  }

  /** The running pack's state, once `isWanted` holds for it. */
  stateWhen(isWanted: (state) => unknown, timeoutS?: number) {
    const look = async () => {
      const { status, stdout } = await this.run("status --json");
      const state = status === 0 && stdout && JSON.parse(stdout);
      return state && isWanted(state) && state;
    };
    return until(look, String(isWanted), timeoutS).catch(async (error) => {
      const { stdout, stderr } = await this.run("status");
      throw new Error(`${error.message}\n${stdout}${stderr}`);
    });
  }

  /** A stall in the middle of a precharge can latch a fault, so this clears faults and tries again. */
  async closeContactors() {
    await until(async () => {
      await this.run("faults clear");
      return (await this.run("contactors close")).status === 0;
    }, "the contactors to close");
  }
}

export type Gateway = Awaited<ReturnType<Program["serve"]>>;
