import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";

it.each([
  ["--share 3/2", "such as 2/3"],
  ["--share 1/2", "give --nats"],
  ["--replicas 3", "more replicas than --nodes"],
  ["--pack ups --close", "leave out --close"],
])("rack %s is refused before anything starts", (flags, cause) => {
  const folder = scratchFolder();
  const { status, stderr } = cellwarden(["rack", "--data-dir", folder, ...flags.split(" ")]);
  expect([status, stderr, readdirSync(folder)]).toEqual([2, expect.stringContaining(cause), []]);
});

it("store names a slip in its configuration, and leaves the data alone", () => {
  const folder = scratchFolder();
  const file = join(folder, "store.conf");
  writeFileSync(file, "\njetstrem {}\n");
  const { status, stderr } = cellwarden([
    "store",
    file,
    "--data-dir",
    join(folder, "data"),
    "--nats",
    "127.0.0.1:1",
  ]);
  expect([status, stderr, readdirSync(folder)]).toEqual([
    2,
    expect.stringContaining("store.conf:2"),
    ["store.conf"],
  ]);
});
