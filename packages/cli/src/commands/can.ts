import { once } from "node:events";
import { type Database, type DecodeCounts, loadDbc } from "@cellwarden/can/dbc";
import {
  type Decoded,
  describeLog,
  FORMAT_NAMES,
  frameAsJson,
  frameAsText,
  type LogFrame,
  readLog,
  SharedIds,
} from "@cellwarden/can/log";
import { InputError } from "@cellwarden/input";
import type { Command } from "commander";
import { type LogFlags, withLogOptions } from "../log-options.ts";
import { showProgress, warn } from "../output.ts";

interface DecodeOptions extends LogFlags {
  readonly dbc?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const can = program.command("can").description("Read CAN logs and DBC files");
  const command = can
    .command("decode")
    .description("Print the frames of a log and, with a DBC file, their signals")
    .argument("<log>", `${FORMAT_NAMES}; also gzipped; - is standard input`)
    .option("--dbc <file>", "decode signals with this DBC file")
    .option("--json", "print one JSON object a frame");
  withLogOptions(command).action(decode);
  const identify = can
    .command("identify")
    .description("Say which shipped profiles fit a log, and why")
    .argument("<log>", "a CAN log in any format that `can decode` reads")
    .option("--json", "print JSON");
  // Loaded late, so that decoding does not wait for the profiles' code.
  withLogOptions(identify).action(async (file, options) =>
    (await import("../can/identify.ts")).identifyLog(file, options),
  );
}

async function decode(file: string, { dbc, json, bus, timeUnit }: DecodeOptions): Promise<void> {
  if (file === "-" && dbc === "-")
    throw new InputError("standard input can give the log or the DBC, not both");
  const decoder = dbc === undefined ? undefined : new Decoder(loadDbc(dbc));
  const format = json ? frameAsJson : frameAsText;
  const log = readLog(file, { onProblem: warn, bus, timeUnit });
  const sharedIds = new SharedIds();
  try {
    for await (const frames of log) {
      let text = "";
      for (const frame of frames) {
        const decoded = decoder?.decode(frame);
        if (decoded || !decoder) sharedIds.note(frame);
        text += `${format(frame, decoded)}\n`;
      }
      if (!process.stdout.write(text)) await once(process.stdout, "drain");
      if (!process.stdout.isTTY) showProgress(describeLog(log.summary));
    }
  } finally {
    showProgress("");
  }
  if (sharedIds.request) warn(sharedIds.request);
  console.error(describeLog(log.summary));
  if (decoder) console.error(decoder.describe());
}

/** Decodes frames with a DBC, and counts how well the two fit. */
class Decoder {
  readonly #database: Database;
  readonly #counts: DecodeCounts = { shortFrames: 0, unknownMultiplexers: 0 };
  #decoded = 0;
  #unknown = 0;

  constructor(database: Database) {
    this.#database = database;
    for (const warning of database.warnings) warn(warning);
  }

  decode(frame: LogFrame): Decoded | undefined {
    if (frame.error || frame.remote) return undefined;
    const message = this.#database.find(frame.id, frame.extended);
    if (message) this.#decoded++;
    else this.#unknown++;
    return message && { message, signals: message.decode(frame.data, this.#counts) };
  }

  describe(): string {
    const count = (value: number): string => value.toLocaleString("en-US");
    return (
      `DBC: ${count(this.#decoded)} decoded (${count(this.#counts.shortFrames)} short, ` +
      `${count(this.#counts.unknownMultiplexers)} with an unknown multiplexer value), ` +
      `${count(this.#unknown)} with an unknown id`
    );
  }
}
