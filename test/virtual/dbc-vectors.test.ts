import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadDbc } from "@cellwarden/can/dbc";
import { readLog } from "@cellwarden/can/log";
import { describe, expect, it } from "vitest";
import { dataPath, lacksData } from "../support/needs.ts";

const skip = lacksData();
const index = skip ? {} : JSON.parse(readFileSync(dataPath("can/dbc/index.json"), "utf8"));

function vectorsOf(name: string) {
  const file = dataPath("can/dbc", name.replace(/dbc$/, "expected.jsonl"));
  const lines = existsSync(file) ? readFileSync(file, "utf8").trim().split("\n") : [];
  return lines.map((line) => JSON.parse(line));
}

const asJson = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, Number.isFinite(value) ? value : String(value)]),
  );

describe.skipIf(skip)("DBC files, against cantools", () => {
  it.each(Object.keys(index))("%s", (name) => {
    const expected = index[name];
    const database = loadDbc(dataPath("can/dbc", name));
    expect(database.messages).toHaveLength(expected.messages);
    expect(database.messages.flatMap((message) => message.signals)).toHaveLength(expected.signals);
    if (expected.strict_load_error) expect(database.warnings).not.toEqual([]);
    for (const [node, comment] of Object.entries(expected.comments ?? {})) {
      expect(database.nodes).toContainEqual({ name: node, comment });
    }

    const vectors = vectorsOf(name);
    expect(vectors).toHaveLength(expected.vectors);
    const counts = { shortFrames: 0, unknownMultiplexers: 0 };
    for (const vector of vectors) {
      const message = database.find(vector.id, vector.extended);
      expect(message.name).toBe(vector.message);
      const values = message.decode(Buffer.from(vector.data, "hex"), counts);
      expect(asJson(values)).toEqual(vector.signals);
      expect(message.decode(message.encode(values))).toEqual(values);
    }
    expect(counts).toEqual({ shortFrames: 0, unknownMultiplexers: 0 });
  });

  it.each(["nissan-leaf/ze1-62kwh-startup.log", "bmw-i3/startcharge.csv", "tesla-model3/parked.csv"])(
    "the published DBCs on %s",
    async (log) => {
      const path = dataPath("can/packs", log);
      const oracle = JSON.parse(readFileSync(path.replace(/\.\w+$/, ".expected.json"), "utf8"));
      const frames = (await Array.fromAsync(readLog(path, { onProblem: expect.unreachable }))).flat();
      for (const [file, expected] of Object.entries(oracle.decoded)) {
        expect(summarise(loadDbc(join(dirname(path), file)), frames)).toMatchObject(expected.signals);
      }
    },
  );
});

/** Like cantools, this leaves out a frame that is short or has an unknown multiplexer value. */
function summarise(database, frames) {
  const summary = {};
  for (const { id, extended, data } of frames) {
    const message = database.find(id, extended);
    if (!message || data.length < message.length || !message.hasKnownMultiplexers(data)) continue;
    for (const [name, exact] of Object.entries(message.decode(data))) {
      const value = Number(exact);
      summary[message.name] ??= {};
      const { count = 0, min = value, max = value, first = value } = summary[message.name][name] ?? {};
      const ends = { min: Math.min(value, min), max: Math.max(value, max) };
      summary[message.name][name] = { count: count + 1, ...ends, first, last: value };
    }
  }
  return summary;
}
