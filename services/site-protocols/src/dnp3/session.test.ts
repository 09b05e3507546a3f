import { describe, expect, it } from "vitest";
import { ASK, timeHex } from "../../../../test/support/dnp3.ts";
import { dnp3Bench } from "../../../../test/support/dnp3-bench.ts";

const NOON = Date.UTC(2030, 0, 1, 12);
const hex = (...fragments: string[]) => fragments.map((fragment) => fragment.replaceAll(" ", ""));
/** The event of analogue input 10, the current, at 3 A and at 5 A. */
const [AT_3_A, AT_5_A] = ["0a00 01 1e000000", "0a00 01 32000000"];
const POWER = /0b0001.{8}/g;

/** A master has cleared the restart, and confirms nothing by itself. */
function started(keys = {}, size = {}) {
  const bench = dnp3Bench({ timeSyncS: 0, deadbands: { currentA: 1 }, ...keys }, size);
  const link = bench.connect();
  bench.show();
  link.send(`cf ${ASK.clearRestart}`);
  link.master.confirms = false;
  return { ...bench, ...link };
}

/** Without the power's events, and without the objects' header. */
const currentEvents = (fragments: string[]) =>
  fragments.map((fragment) => fragment.replace(POWER, "").replace(/200128..00/, ""));

describe("a read", () => {
  it.each([
    ["a range", "1e0100 090a", "0000 1e0101 09000a00 01e0100000 010a000000"],
    [
      "a list of indices",
      "1e0028 0200 e903 0900",
      "0000 1e0101 09000900 01e0100000 1e0101 e903e903 01d1070000",
    ],
    ["the first few", "010007 02", "0000 010201 00000100 81 01"],
    ["packed bits", "010100 0005", "0000 010101 00000500 0d"],
    ["16 bits, which a resistance exceeds", "1e0201 b80bb80b", "0000 1e0201 b80bb80b 21ff7f"],
    [
      "no flags, which an unknown value gets anyway",
      "1e0400 0809",
      "0000 1e0201 08000800 020000 1e0401 09000900 e010",
    ],
    ["a point twice", "1e0300 0909 1e0100 0909", "0000 1e0301 09000900 e0100000"],
    ["cells beyond the last", "1e0401 eb03ec03", "0004 1e0401 eb03eb03 d307"],
    ["counters, and a point that exists", "140006 1e0400 0909", "0002 1e0401 09000900 e010"],
    ["floats", "1e0506", "0002"],
    ["a range that runs backwards", "1e0100 0908", "0004"],
    ["a header cut short", "3c0106 3c02", "0004"],
    ["an unknown qualifier", "1e015b 01", "0004"],
    ["a range of events", "3c0200 0001", "0004"],
    ["nothing", "", "0000"],
  ])("of %s", (_, objects, response) => {
    expect(started().send(`c5 01 ${objects}`)).toEqual(hex(`c5 81 ${response}`));
  });

  it("goes on with each confirmation, and ends with a new request or a time-out", () => {
    const { send, wait } = started({ fragmentBytes: 249 }, { cellCount: 24 });
    const controls = (fragments: string[]) => fragments.map((fragment) => fragment.slice(0, 2));
    const steps = [`ce ${ASK.values}`, "cd00", "de00", "ce00", "cf00", "c000"];
    expect(steps.map((step) => controls(send(step)))).toEqual([["ae"], [], [], ["2f"], ["40"], []]);
    expect([`c1 ${ASK.values}`, "c2 17", "c100"].map((step) => controls(send(step)))).toEqual([
      ["a1"],
      ["c2"],
      [],
    ]);
    send(`c3 ${ASK.values}`);
    wait(5);
    expect(send("c300")).toEqual([]);
  });
});

describe("a value's flags", () => {
  const read = ({ send }, objects: string) => send(`c0 01 ${objects}`)[0].slice(22);
  const [VOLTAGE, CELL_V, CELL_C, CELL_OHM] = ["0900", "e803", "d007", "b80b"].map(
    (at) => `1e0101 ${at}${at}`,
  );

  it("say restart until it is known, and communication lost once it is stale", () => {
    const bench = dnp3Bench({ unsolicited: false });
    const link = bench.connect();
    const all = () =>
      [VOLTAGE, CELL_V, CELL_C, CELL_OHM, "010201 00000100"].map((objects) => read(link, objects));
    expect(all()).toEqual([...Array(4).fill("0200000000"), "0202"]);
    bench.show();
    expect(all()).toEqual(["01e0100000", "01d0070000", "01c8000000", "01e0930400", "8101"]);
    bench.silenceServices();
    expect(all()).toEqual(["04e0100000", "04d0070000", "04c8000000", "04e0930400", "8481"]);
  });

  it.each([
    { quality: "faulty", value: undefined },
    { quality: "valid", value: Number.NaN },
  ])("say offline for %j", (reading) => {
    const bench = started();
    bench.show({ parts: { cells: { voltagesV: [reading] } } });
    expect(read(bench, CELL_V)).toBe("00d0070000");
  });
});

describe("events", () => {
  it("come once a value has drifted beyond its deadband, and not for the first values", () => {
    const { show, send } = started({}, { cellCount: 240 });
    for (const currentA of [1.5, 2]) show({ currentA });
    expect(send(`c0 ${ASK.events}`)).toEqual(hex("c0 81 0000"));
    for (const currentA of [3, 3.5, 2.5]) show({ currentA });
    expect(currentEvents(send(`c1 ${ASK.events}`))).toEqual(hex(`e1 81 0000 ${AT_3_A}`));
  });

  it("are kept until they are confirmed, through a time-out and a new connection", () => {
    const { show, send, wait, connect } = started({ unsolicited: false });
    show({ currentA: 3 });
    const [events] = send(`c0 ${ASK.events}`).map((fragment) => fragment.slice(2));
    expect([send("c100"), send("d000"), wait(5), send("c000")].flat()).toEqual([]);
    expect(send("c1 17")[0]).toMatch(/^c1810400/);
    const next = connect();
    expect([next.send(`c2 ${ASK.events}`), next.send(`c3 ${ASK.events}`)].flat()).toEqual([
      `e2${events}`,
      "c3810000",
    ]);
  });

  it("that arise before a repeated read are not lost with its confirmation", () => {
    const { show, send } = started();
    show({ currentA: 3 });
    const first = send(`c0 ${ASK.events}`);
    show({ currentA: 5 });
    expect(send(`c0 ${ASK.events}`)).toEqual(first);
    send("c000");
    expect(currentEvents(send(`c1 ${ASK.events}`))).toEqual(hex(`e1 81 0000 ${AT_5_A}`));
  });

  it("can be read a few at a time, and go ahead of the values", () => {
    const { show, send } = started();
    show({ currentA: 3 });
    expect(send("c0 01 1e0400 0a0a 3c0307 01")).toEqual(
      hex(`e0 81 0400 200128 0100 ${AT_3_A} 1e0401 0a000a00 1e00`),
    );
  });

  it("of cells overflow by themselves, which is told until there is room", () => {
    const { show, send } = started({ eventsPerClass: 10 });
    for (const cellOffsetV of [0.1, 0.2, 0.3]) show({ cellOffsetV, faults: ["interlock-open"] });
    expect(send("c0 01 020106")).toEqual(hex("e0 81 0c08 020128 0200 0000 01 2100 81"));
    send("c000");
    // The two oldest are gone, so cell 2 at 2,102 mV comes first.
    expect(send("c1 01 3c0406")[0]).toMatch(/^e18104082001280a00ea030136080000/);
    send("c100");
    expect(send("c2 01 3c0406")).toEqual(hex("c2 81 0400"));
  });
});

describe("unsolicited reports", () => {
  it("begin with an empty one, which is repeated until it is confirmed and holds up no read", () => {
    const bench = dnp3Bench();
    const { master, send, wait } = bench.connect();
    master.confirms = false;
    bench.show();
    expect([wait(), wait(4), wait(1)]).toEqual([["f0829000"], [], ["f1829000"]]);
    expect(send(`c0 ${ASK.events}`)).toEqual(["c0819000"]);
    send(`c1 ${ASK.enableUnsolicited}`);
    bench.show({ cellOffsetV: 0.1 });
    expect([wait(), send("d000")]).toEqual([[], []]);
    expect(send("d100")[0]).toMatch(/^f28290002001280400/);
  });

  it("carry only the classes that are enabled, and are repeated unchanged", () => {
    const { show, send, wait } = started();
    show({ currentA: 3, cellOffsetV: 0.1 });
    expect(wait(60)).toEqual([]);
    const [, report] = send("c0 14 3c0306");
    expect(currentEvents([report])).toEqual(hex(`f1 82 0800 ${AT_3_A}`));
    show({ currentA: 5, cellOffsetV: 0.1 });
    expect([wait(4), wait(1), wait(5)]).toEqual([[], [report], [report]]);
    expect(currentEvents(send("d100"))).toEqual(hex(`f2 82 0800 ${AT_5_A}`));
    expect([send("d200"), wait(60)]).toEqual([[], []]);
  });

  it("hold a read back until they are confirmed or time out, so that no event comes twice", () => {
    const { show, send, wait } = started();
    send(`c0 ${ASK.enableUnsolicited}`);
    show({ currentA: 3 });
    expect([wait().length, send(`c1 ${ASK.events}`), send("d100")]).toEqual([1, [], ["c1810000"]]);
    show({ currentA: 5 });
    expect([wait().length, send(`c2 ${ASK.events}`)]).toEqual([1, []]);
    expect(currentEvents(wait(5))).toEqual(hex(`e2 81 0000 ${AT_5_A}`));
    expect([wait(1), send("c200"), wait(60)].flat()).toEqual([]);
  });

  it("stop when they are disabled, and leave their events to a read", () => {
    const { show, send, wait } = started();
    send(`c0 ${ASK.enableUnsolicited}`);
    show({ currentA: 3 });
    wait();
    expect(send(`c1 ${ASK.disableUnsolicited}`)).toEqual(["c1810400"]);
    expect(currentEvents(send(`c2 ${ASK.events}`))).toEqual(hex(`e2 81 0000 ${AT_3_A}`));
    expect([wait(60), wait(60)]).toEqual([[], []]);
  });

  it("can be forbidden", () => {
    const { send, wait } = dnp3Bench({ unsolicited: false }).connect();
    expect([wait(60), send(`c0 ${ASK.enableUnsolicited}`)]).toEqual([[], ["c0819001"]]);
  });
});

describe("the time", () => {
  it("is asked for at the start and each hour, and stamps the events", () => {
    const { show, send, wait } = started({ timeSyncS: 3600 });
    expect(send(`c0 02 320307 01 ${timeHex(NOON)}`)).toEqual(["c0811004"]);
    send("c1 18");
    wait(2);
    // The second is a repeat, as after a lost response.
    for (const _ of [1, 2]) expect(send(`c2 02 320307 01 ${timeHex(NOON)}`)).toEqual(["c2810000"]);
    show({ faults: ["interlock-open"] });
    wait(3597);
    expect(send("c3 01 3c0207 01")).toEqual(hex(`e3 81 0600 020228 0100 0000 01 ${timeHex(NOON + 2000)}`));
    wait(1);
    expect(send("c4 01 320107 01")).toEqual(hex(`c4 81 1600 320107 01 ${timeHex(NOON + 3_600_000)}`));
  });

  it("is the host's until a master sets it, and is marked so", () => {
    const { show, send } = started({ timeSyncS: 3600 });
    show({ faults: ["interlock-open"] });
    const [response] = send("c0 01 020306");
    expect(response.slice(8, 16)).toBe("33020701");
    // The bench's clock began when this process did.
    const unixMs = Buffer.from(response.slice(16, 28), "hex").readUIntLE(0, 6);
    expect(Math.abs(unixMs - performance.timeOrigin)).toBeLessThan(600_000);
  });
});

describe("a command", () => {
  const LATCH_ON = "0c0128 0100 0300 03 01 00000000 00000000";

  it.each([
    ["select", `03 ${LATCH_ON} 00`, `0004 ${LATCH_ON} 04`],
    ["operate", `04 ${LATCH_ON} 00`, `0004 ${LATCH_ON} 04`],
    ["set two outputs", "05 290217 02 00 6400 00 01 6400 00", "0004 290217 02 00 6400 04 01 6400 04"],
    ["measure the delay", "17", "0000 340207 01 0000"],
    ["set the restart indication", "02 500100 0707 01", "0004"],
    ["clear another indication", "02 500100 0404 00", "0004"],
    ["write a deadband", "02 220117 01 00 0500", "0002"],
    ["enable class 0", "14 3c0106", "0002"],
    ["freeze", "07 140006", "0001"],
    ["assign a class", "16 3c0206 1e0006", "0001"],
  ])("to %s is answered", (_, request, response) => {
    expect(started().send(`c9 ${request}`)).toEqual(hex(`c9 81 ${response}`));
  });

  it.each([
    `c0 06 ${LATCH_ON} 00`,
    "c0 08 140006",
    `80 ${ASK.values}`,
    `d0 ${ASK.values}`,
    "c0 81 0000",
    "c0",
  ])("%s is not", (fragment) => {
    expect(started().send(fragment)).toEqual([]);
  });

  it("to restart starts the protocol again, and keeps the events", () => {
    const { show, send, wait } = started();
    send(`c0 ${ASK.enableUnsolicited}`);
    show({ currentA: 3 });
    expect(send("c1 0d")).toEqual(hex("c1 81 8400 340207 01 0000", "f1 82 8400"));
    expect([send("d100"), wait(60)]).toEqual([[], []]);
    expect(currentEvents(send(`c2 ${ASK.events}`))).toEqual(hex(`e2 81 8000 ${AT_3_A}`));
  });

  it("that is broadcast is obeyed in silence, and told of once or until that is confirmed", () => {
    const { send } = started({ timeSyncS: 3600 });
    const poll = (control: string) => send(`${control} ${ASK.events}`).join();
    expect(send(`c0 02 320107 01 ${timeHex(NOON)}`, 0xffff)).toEqual([]);
    expect([poll("c1"), poll("c2")]).toEqual(["c1810100", "c2810000"]);
    expect(send(`c0 ${ASK.values}`, 0xfffe)).toEqual([]);
    expect([poll("c3"), poll("c4"), send("c400"), poll("c5")]).toEqual([
      "e3810100",
      "e4810100",
      [],
      "c5810000",
    ]);
  });
});
