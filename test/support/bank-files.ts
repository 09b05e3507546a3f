import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { mergeKeys } from "@cellwarden/config";
import { readBank } from "@cellwarden/config/bank";

/** Writes these packs' keys to files, and a gateway file that makes one bank of them. */
export function writeBank(folder: string, strings: { id: string }[], bank: object = {}) {
  for (const keys of strings) writeFileSync(join(folder, `${keys.id}.yaml`), JSON.stringify(keys));
  const ids = strings.map(({ id }) => id);
  const file = join(folder, "gateway.yaml");
  const keys = { packs: ids.map((id) => `${id}.yaml`), banks: [{ id: "bank", strings: ids, ...bank }] };
  writeFileSync(file, JSON.stringify(keys));
  return file;
}

/** The keys of the example bank's strings, with more laid over each. */
export const exampleStrings = (...more: object[]) =>
  readBank("bank").pack.strings.map(({ source }) => mergeKeys(source, ...more) as { id: string });

/** Two monitored stores of 200 and 100 Ah, `store-0` and `store-1`, behind one inverter. */
export function writeStores(folder: string) {
  const strings = [200, 100].map((capacityAh, at) => ({
    id: `store-${at}`,
    profile: "pylontech",
    interface: `can${at}`,
    cells: { capacityAh },
    limits: { chargeCurrentA: 200, dischargeCurrentA: 200 },
  }));
  return writeBank(folder, strings, {
    inverter: { dialect: "pylontech", interface: "can2", heartbeat: false },
  });
}

const words = (...values) => Buffer.from(Int16Array.from(values).buffer);

/** One second's frames of such a store. */
export const storeFrames = ({
  chargeV = 53.2,
  chargeA = 50,
  dischargeA = 100,
  socPercent = 60,
  currentA = 0,
}) =>
  Object.entries({
    351: words(10 * chargeV, 10 * chargeA, 10 * dischargeA, 450),
    355: words(socPercent, 100),
    356: words(5120, 10 * currentA, 215),
    359: Buffer.from("0000000002504e", "hex"),
    "35c": Buffer.from("c000", "hex"),
  }).map(([id, data]) => ({ id: Number.parseInt(id, 16), data, extended: false }));
