import { readFileSync } from "node:fs";
import { loadPack, packFromProfile } from "@cellwarden/config";
import { SimulatedPack } from "@cellwarden/simulator";
import { expect, test } from "vitest";
import { frameOf } from "../support/diagnostic-pack.ts";
import { dataPath, lacksData } from "../support/needs.ts";

/** The simulated hardware with no gateway, so that its bad habits show. */
function bench(example) {
  const simulated = new SimulatedPack(loadPack(example));
  let packS = 0;
  /** Sends the frames, lets time pass, and gives what came back on that interface. */
  function exchange(texts, seconds = 0.06, port = 1) {
    const frames = texts.map((text) => ({ ...frameOf(text), port }));
    simulated.receive({ topic: "wire.out", message: { packId: example, frames } }, { packS, unixS: 0 });
    packS += seconds;
    return simulated
      .tick({ packS, unixS: 0 })
      .flatMap(({ message }) => message.frames)
      .filter((frame) => frame.port === port)
      .map(({ id, data }) => `${id.toString(16)}#${Buffer.from(data).toString("hex")}`.toUpperCase());
  }
  exchange([], 0.12);
  return { simulated, exchange, isClosed: simulated.probes.anyClosed };
}

test.skipIf(lacksData())(
  "the S-Box obeys what a real box obeyed, unless it is damaged or on another bus",
  () => {
    const commands = readFileSync(dataPath("can/packs/bmw-sbox/closed-under-load.log"), "utf8").match(
      /[13]00#\w+/g,
    );
    function closesOn(texts, port) {
      const { exchange, isClosed } = bench("sbox");
      for (const text of texts) exchange([text], 0.01, port);
      return isClosed();
    }
    expect(closesOn(commands, 1)).toBe(true);
    expect(closesOn(commands, 0)).toBe(false);
    expect(
      closesOn(
        commands.map((text) => text.replace(/^(100#....)../, "$17F")),
        1,
      ),
    ).toBe(false);
  },
);

test("the relay module holds its outputs until it is supervised, and brings them back with the heartbeat", () => {
  const { exchange, isClosed } = bench("leaf-store");
  const closedAfter = (texts, seconds) => {
    exchange(texts, seconds);
    return isClosed();
  };
  expect(closedAfter(["201#01"], 0.12), "pre-operational").toBe(false);
  expect(closedAfter(["000#0101", "201#01", "741#05"], 1), "not supervised").toBe(true);
  expect(exchange(["601#2B1610012C010000"])).toContain("581#8016100110000706");
  expect(closedAfter(["601#231610012C014100"], 1), "before the first heartbeat").toBe(true);
  expect(closedAfter(["741#05"], 0.5), "on silence").toBe(false);
  expect(closedAfter(["741#05"], 0.12), "with the heartbeat back").toBe(true);
});

test("the insulation monitor reads perfect until both coupling relays are closed", () => {
  const { simulated, exchange } = bench("sbox");
  simulated.inject("insulation-leak", { index: 0, value: 20_000 });
  const readsAfter = (texts) => {
    for (let second = 0; second < 6; second++) exchange(texts, 1);
    return simulated.probes.monitorOhm();
  };
  expect(readsAfter(["022#CA00000000", "022#D200000100"])).toBe(50e6);
  expect(readsAfter(["022#D201000100"])).toBe(20_000);
});

test("a profile with no simulated device is refused by name", () => {
  expect(() => new SimulatedPack(packFromProfile("bmw-i3", {}))).toThrow(
    /bmw-i3 cannot be simulated; these can: native/,
  );
});
