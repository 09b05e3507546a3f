import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/needs.ts";
import { Program } from "./program.ts";
import { copyRelease, releasedPath } from "./releases.ts";
import { Surface } from "./surface/surface.ts";

/** Today's program in a copy of a release's files, until the test ends. `CELLWARDEN_TREE` names another. */
export function opened(release: string) {
  const program = new Program(process.env.CELLWARDEN_TREE ?? ROOT, copyRelease(release, scratchFolder()));
  onTestFinished(() => program.live.end());
  return program;
}

export const releasedText = (release: string, ...parts: string[]) =>
  readFileSync(releasedPath(release, ...parts), "utf8");

export const releasedSurface = (release: string, name: string) =>
  Surface.parse(releasedText(release, "surface", `${name}.txt`));
