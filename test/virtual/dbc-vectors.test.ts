import { existsSync, readFileSync } from "node:fs";
import { loadDbc } from "@cellwarden/can/dbc";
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
});
