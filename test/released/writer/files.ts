import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Program } from "../program.ts";
import { MEASUREMENTS } from "./measurements.ts";

/** Fills the program's folder with what a user writes by hand, and with what the program writes for them. */
export async function writeFiles(program: Program) {
  cpSync(join(import.meta.dirname, "../inputs"), program.folder, { recursive: true });
  for (const [name, text] of Object.entries(MEASUREMENTS)) writeFileSync(join(program.folder, name), text);
  await program.text("soc fit cell.csv --capacity-ah 2.9 --chemistry nca --out model.json");
  await program.text("init init-control.yaml --mode control --interface can0");
  await program.text("init init-leaf.yaml --profile nissan-leaf --interface can0");
}
