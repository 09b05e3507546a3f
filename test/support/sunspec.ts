import { readFileSync } from "node:fs";
import { dataPath } from "./needs.ts";

/** The points of a model as the SunSpec Alliance defines them, without its id and length. */
export function definitionOf(id: number) {
  const { group } = JSON.parse(readFileSync(dataPath("sunspec", `model_${id}.json`), "utf8"));
  return { fixed: group.points.slice(2), repeating: group.groups?.[0].points ?? [] };
}

function rawValue({ type, symbols }, bytes: Buffer) {
  if (type === "string") return bytes.toString().replace(/\0+$/, "") || undefined;
  if (["int16", "sunssf", "pad"].includes(type))
    return bytes.readInt16BE() === -0x8000 ? undefined : bytes.readInt16BE();
  if (bytes.every((byte) => byte === 0xff)) return undefined;
  const raw = bytes.readUIntBE(0, bytes.length);
  if (type === "bitfield32")
    return (symbols ?? []).filter(({ value }) => raw & (1 << value)).map(({ name }) => name);
  return symbols?.find(({ value }) => value === raw)?.name ?? raw;
}

/** Decodes the registers from the marker to the end model by the definitions alone. Not implemented is undefined. */
export function decodeChain(registers: readonly number[]) {
  const bytes = Buffer.from(Uint16Array.from(registers).buffer).swap16();
  if (bytes.toString("latin1", 0, 4) !== "SunS") throw new Error("There is no SunSpec marker");
  let at = 2;
  const read = (points, factors?: object) => {
    const values = {};
    for (const point of points) {
      values[point.name] = rawValue(point, bytes.subarray(2 * at, 2 * (at + point.size)));
      at += point.size;
    }
    for (const { name, sf } of points)
      if (sf && values[name] !== undefined)
        values[name] = Number(`${values[name]}e${(factors ?? values)[sf]}`);
    return values;
  };
  const models = [];
  while (registers[at] !== 0xffff) {
    const [id, end] = [registers[at], at + 2 + registers[at + 1]];
    const { fixed, repeating } = definitionOf(id);
    at += 2;
    const model = { id, points: read(fixed), blocks: [] };
    while (at < end && repeating.length > 0) model.blocks.push(read(repeating, model.points));
    if (at !== end) throw new Error(`The length of model ${id} does not fit its definition`);
    models.push(model);
  }
  return models;
}
