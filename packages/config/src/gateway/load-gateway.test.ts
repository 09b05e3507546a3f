import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../test/support/command.ts";
import { loadGateway, loadPack } from "../index.ts";

const packFile = (id, more = "") => `id: ${id}
cells: { chemistry: lfp, inSeries: 4, capacityAh: 100 }
limits: { chargeCurrentA: 50, dischargeCurrentA: 100 }
${more}`;

/** Returns the files' paths, in order. */
function write(files) {
  const folder = scratchFolder();
  return Object.entries(files).map(([name, content]) => {
    const file = join(folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  });
}

test("a gateway file lists packs from its own folder, or examples, and holds the servers", () => {
  const [file] = write({
    "site.yaml": "version: 1\npacks: [strings/a.yaml, ess]\ngrpc: { port: 1234 }\nmodbus: {}\n",
    "strings/a.yaml": packFile("a"),
  });
  expect(loadGateway([file])).toMatchObject({
    settings: { file, grpc: { port: 1234 }, modbus: { port: 502 }, nats: { servers: [] } },
    packs: [{ id: "a" }, { id: "ess" }],
    warnings: [],
  });
});

test("a lone pack file gives the same settings, and the pack keeps none of them", () => {
  const sections = "snmp: { community: secret }\nnats: { servers: 'nats://u:secret@127.0.0.1' }\n";
  const [lone, gateway] = write({
    "lone.yaml": packFile("a", sections),
    "gateway.yaml": `packs: [a.yaml]\n${sections}`,
    "a.yaml": packFile("a"),
  });
  const { settings, packs, warnings } = loadGateway([lone]);
  expect(settings).toEqual({ ...loadGateway([gateway]).settings, file: lone });
  expect(warnings).toEqual([]);
  expect(JSON.stringify({ ...packs[0], profile: undefined })).not.toContain("secret");
});

test("an override reaches the settings or every pack, whichever kind of file is read", () => {
  const [gateway, ...packs] = write({
    "gateway.yaml": "packs: [a.yaml, b.yaml]\n",
    "a.yaml": packFile("a"),
    "b.yaml": packFile("b"),
  });
  for (const files of [[gateway], packs]) {
    expect(loadGateway(files, { http: { port: 7 }, site: "Barn" })).toMatchObject({
      settings: { http: { port: 7 } },
      packs: [{ site: "Barn" }, { site: "Barn" }],
    });
  }
});

test("sections that have no effect are named", () => {
  const [gateway, a, b] = write({
    "gateway.yaml": "packs: [b.yaml]\n",
    "a.yaml": packFile("a", "grpc: { port: 1 }\n"),
    "b.yaml": packFile("b", "grpc: { port: 2 }\nmodbus: { port: 3 }\n"),
  });
  for (const [files, port] of [
    [[gateway], undefined],
    [[a, b], 1],
  ]) {
    const { settings, warnings } = loadGateway(files);
    expect([settings.grpc.port, settings.modbus]).toEqual([port, undefined]);
    expect(warnings).toEqual([
      `${b}: grpc, modbus: not used, because the gateway's settings are those of ${files[0]}`,
    ]);
  }
});

test.each([
  ["version: 2\npacks: [ev]\n", /gateway.yaml:1: version: this release reads gateway files of version 1/],
  ["packs: []\n", /gateway.yaml:1: packs: list at least one/],
  ["packs: ev\n", /gateway.yaml:1: packs: expected a list/],
  ["grpc: { port: 1 }\npack: [ev]\n", /packs: missing\n.*gateway.yaml:2: pack: unknown key/],
  ["packs: [ev]\nhttp:\n  port: many\n", /gateway.yaml:3: http.port: /],
  ["packs: [ev]\nlimits: {}\n", /gateway.yaml:2: limits: unknown key/],
  ["packs: [absent.yaml]\n", /gateway.yaml: packs: there is no file .*absent.yaml/],
  ["packs: [gateway.yaml]\n", /gateway.yaml:1: packs: only a gateway file lists packs/],
])("a mistake in %j is named", (content, message) => {
  expect(() => loadGateway(write({ "gateway.yaml": content }))).toThrow(message);
});

test("a gateway file is refused beside other files, and where one pack is wanted", () => {
  const [file] = write({ "gateway.yaml": "packs: [ev]\n" });
  expect(() => loadGateway([file, "ess"])).toThrow(/a gateway file comes alone/);
  expect(() => loadGateway(["ess", file])).toThrow(/a pack file is needed here/);
  expect(() => loadPack(file)).toThrow(/a pack file is needed here/);
});
