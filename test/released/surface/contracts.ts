import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Program } from "../program.ts";
import { Surface } from "./surface.ts";

const DBC_FOLDERS = ["proto", "proto/boards", "packages/can/profiles"];

/** What other makers build against: CAN frames, the MIB, NATS subjects and the codes of diagnoses. */
export async function contractSurface(program: Program) {
  const surface = new Surface();
  const textOf = (file: string) => readFileSync(join(program.root, file), "utf8");
  for (const folder of DBC_FOLDERS) {
    for (const name of readdirSync(join(program.root, folder)).filter((name) => name.endsWith(".dbc")))
      addFrames(surface, name, textOf(join(folder, name)));
  }

  const mib = textOf("deploy/snmp/CELLWARDEN-MIB.txt").replace(/"[^"]*"/g, "");
  for (const [, name, place] of mib.matchAll(/^([a-z]\w*)\s+[A-Z][\s\S]*?::=\s*\{\s*(.*?)\s*\}/gm))
    surface.add(`MIB object ${name}`, place);

  // Some subjects are too rare to be heard in a short run, so the contract's own table is read too.
  const load = (file: string) => import(pathToFileURL(join(program.root, file)).href);
  const { TOPICS, subjectOf } = await load("proto/src/topics.ts");
  const messages = await load("proto/generated/messages.ts");
  for (const [topic, codec] of Object.entries(TOPICS)) {
    const message = Object.keys(messages).find((name) => messages[name] === codec);
    surface.add(`subject ${subjectOf("PACK", topic)}`, message);
  }

  // The number is how a fault is announced on the CAN bus.
  for (const { code, number } of await program.json("diagnoses")) surface.add(`diagnosis ${code}`, number);
  return surface;
}

/** The text is read here, so that a change to the product's own parser cannot hide a change to a frame. */
function addFrames(surface: Surface, file: string, dbc: string) {
  const nameOf = (id: string) => `${file} 0x${Number(id).toString(16)}`;
  let frame = "";
  for (const line of dbc.split("\n")) {
    const message = /^BO_ (\d+) (\w+) *: (\d+)/.exec(line);
    if (message) {
      frame = nameOf(message[1]);
      surface.add(frame, `${message[2]} of ${message[3]} bytes`);
    }
    const signal = /^\s+SG_ (\w+) *(\w*) *: (\S+ \(.*?\)) \[.*?\] (".*?")/.exec(line);
    if (signal) surface.add(`${frame} ${signal[1]}`, signal.slice(2).join(" ").trim());
    const table = /^VAL_ (\d+) (\w+) (.*)/.exec(line);
    for (const [, raw, meaning] of table?.[3].matchAll(/(\d+) "(.*?)"/g) ?? [])
      surface.add(`${nameOf(table[1])} ${table[2]} ${raw}`, meaning);
  }
}
