import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NODE, PROGRAM, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/needs.ts";

const READS_CELL_FILE =
  /^(\$ )?cellwarden (soc (fit|estimate|track)|impedance (measure|fit|calibrate)|ntc convert) /;
const GUIDES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

/** A block's commands run in turn, since one may read what another wrote. A `console` block also shows the output. */
const BLOCKS = GUIDES.filter((name) => name.endsWith(".md"))
  .flatMap((name) => [...readFileSync(join(ROOT, name), "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)])
  .map(([, kind, block]) => {
    const lines = block.trimEnd().split("\n");
    const commands = lines
      .filter((line) => READS_CELL_FILE.test(line))
      .map((line) => line.replace(/^\$ /, ""));
    return {
      script: commands.join("\n"),
      shown: kind === "console" ? lines.filter((line) => !line.startsWith("$ ")) : [],
    };
  })
  .filter(({ script }) => script !== "");

test("the guides have a command for each kind of file", () => {
  const all = BLOCKS.map(({ script }) => script).join("\n");
  for (const word of [
    "soc track",
    "soc fit",
    "soc estimate",
    ".xlsx",
    "measure",
    "impedance fit",
    "calibrate",
    "ntc convert",
  ])
    expect(all).toContain(word);
});

test.each(BLOCKS)(
  "$script",
  ({ script, shown }) => {
    const cwd = scratchFolder();
    symlinkSync(join(ROOT, "samples"), join(cwd, "samples"));
    const program = `cellwarden() { "${NODE}" "${PROGRAM}" "$@"; }`;
    const { status, stdout, stderr } = spawnSync("sh", ["-ec", `${program}\n${script}`], {
      cwd,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
    expect(stderr).not.toContain("warning");
    expect((stderr + stdout).split("\n")).toEqual(expect.arrayContaining(shown));
  },
  60_000,
);
