import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack } from "@cellwarden/config";
import { scratchFolder } from "./command.ts";

/** Writes a profile with its DBC. `packWith` loads a pack file that names it and has the given lines. */
export function ownProfile(dbc: string, yaml: string) {
  const folder = scratchFolder();
  const [file, packFile] = [join(folder, "own.yaml"), join(folder, "pack.yaml")];
  writeFileSync(join(folder, "own.dbc"), dbc);
  writeFileSync(file, `version: 1\ndbc: own.dbc\n${yaml}`);
  const packWith = (lines = "") => {
    writeFileSync(packFile, `id: own\nprofile: own.yaml\n${lines}`);
    return loadPack(packFile);
  };
  return { folder, file, packWith };
}

/** From `ID#DATA`, as candump writes it. */
export function frameFrom(text: string, timeS = 0) {
  const [id, hex] = text.split("#");
  const flags = { extended: id.length > 3, fd: false, remote: false, error: false };
  return { timeS, id: Number.parseInt(id, 16), ...flags, data: Buffer.from(hex, "hex") };
}
