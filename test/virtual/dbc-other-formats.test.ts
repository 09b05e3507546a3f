import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadDbc, parseDbc } from "@cellwarden/can/dbc";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { lacksPrograms, lacksPython } from "../support/needs.ts";

const DBC = `VERSION ""
BU_: Bms Gateway

BO_ 849 Status: 2 Bms
 SG_ Voltage : 0|16@1+ (0.5,0) [0|655] "V" Gateway
`;

describe.skipIf(lacksPrograms("canconvert") || lacksPython("lxml"))("another kind of database", () => {
  test.each(["kcd", "sym", "arxml"])("%s is named, and the advice converts it", (ending) => {
    const cwd = scratchFolder();
    const run = (command) => execFileSync("sh", ["-c", command], { cwd, stdio: "pipe" });
    writeFileSync(join(cwd, "start.dbc"), DBC);
    run(`canconvert start.dbc in.${ending}`);
    let message = "";
    try {
      loadDbc(join(cwd, `in.${ending}`));
    } catch (error) {
      message = error.message;
    }
    expect(message).toContain(`${ending.toUpperCase()} file`);
    const advice = /`(.*)`/.exec(message)[1];
    const written = run(`${advice} && ls out*.dbc`).toString().trim().split("\n").at(-1);
    expect(loadDbc(join(cwd, written)).find(849, false).decode(Uint8Array.of(100, 0))).toEqual({
      Voltage: 50,
    });
  });
});

test("a DBC may mention another kind", () => {
  expect(parseDbc(`${DBC}CM_ "From <AUTOSAR> 4";\n`, "a.dbc").find(849, false)).toBeDefined();
});
