import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { ASK, connectedMaster, recordedExchange, soundly, timeHex, wireshark } from "../support/dnp3.ts";
import { until } from "../support/live.ts";
import { lacksData, lacksPrograms } from "../support/needs.ts";
import { siteBench } from "../support/site.ts";

const near = (value: number, within: number) =>
  expect.toSatisfy((actual) => Math.abs(actual - value) <= within, `within ${within} of ${value}`);

describe.skipIf(lacksData() || lacksPrograms("nats-server", "tshark", "text2pcap"))("a DNP3 master", () => {
  it("has a long exchange with the demo, in which tshark finds good CRCs and gRPC's values", async () => {
    // With no deadband, the cells' noise makes a steady stream of events.
    const keys = { dnp3: { confirmS: 600, deadbands: { cellVoltageV: 0 } } };
    const { dnp3Port, command } = await siteBench().demo("ups", keys);
    const status = () => JSON.parse(command("status", "--json").stdout);
    const isMeasured = (reading) => reading?.quality === "valid";
    await until(() => {
      const { soc, impedance } = status();
      return isMeasured(soc?.socPercent) && isMeasured(impedance?.cells[0]?.resistanceOhm);
    });

    const recorded = await connectedMaster(dnp3Port);
    const requests = recordedExchange().filter(({ isFromMaster }) => isFromMaster);
    const responses = () =>
      recorded.master.fragments.filter(([control, code]) => code === 0x81 && control & 0x80);
    // The fragment begins at byte 11 of a frame, and function 0 only confirms.
    const asked = requests.filter(({ bytes }) => bytes[12] > 0).map(({ bytes }) => bytes[11] & 0x0f);
    for (const { bytes } of requests) {
      const before = responses().length;
      recorded.master.write(bytes);
      if (bytes[12] > 0) await until(() => responses().length > before);
    }
    expect(responses().map(([control, , , errors]) => [control & 0x0f, errors & 7])).toEqual(
      asked.map((sequence) => [sequence, 0]),
    );
    await once(recorded.socket.end(), "close");

    const { master } = await connectedMaster(dnp3Port);
    await master.ask("18");
    await master.ask(`02 320307 01 ${timeHex(Date.now())}`);
    for (let polls = 0; polls < 20; polls++) await master.ask(ASK.integrity);
    await until(
      () => master.fragments.filter((fragment) => fragment[1] === 0x82 && fragment.length > 4).length >= 3,
    );
    await master.ask(ASK.disableUnsolicited);
    const before = status();
    await master.ask(ASK.integrity);
    const { hv, soc, cells, thermal, impedance } = status();

    const frames = [...recorded.master.frames, ...master.frames];
    const { points, ...judged } = wireshark(frames);
    console.log(
      `tshark decoded ${judged.goodHeaders} of ${frames.length} frames, with ${judged.goodBlocks} blocks`,
    );
    expect(judged).toEqual(soundly(frames));
    expect(points.filter(({ object }) => object === "32.1").length).toBeGreaterThan(2);
    const online = new Map(
      points
        .filter(({ object }) => object === "30.1")
        .map(({ index, quality, value }) => [index, quality === "Online" ? value : undefined]),
    );
    expect([6, 9, 10, 12, 13, 14, 15, 27].map((index) => online.get(index))).toEqual([
      near(10 * soc.socPercent.value, 10),
      near(10 * hv.packVoltageV.value, 5),
      near(10 * hv.currentA.value, 50),
      near(1000 * hv.cellMinV.value, 5),
      near(1000 * hv.cellMaxV.value, 5),
      near(10 * thermal.minC.value, 3),
      near(10 * thermal.maxC.value, 3),
      192,
    ]);
    const ofCells = (first: number) => cells.voltagesV.map((_, cell) => online.get(first + cell));
    expect(ofCells(1000)).toEqual(cells.voltagesV.map(({ value }) => near(1000 * value, 5)));
    expect(thermal.sensorCells.map((cell) => ofCells(2000)[cell])).toEqual(
      thermal.temperaturesC.map(({ value }) => near(10 * value, 3)),
    );
    // The sweep goes on, so only the cells that it had passed well before are compared.
    const swept = before.impedance.cells.filter(({ resistanceOhm }) => isMeasured(resistanceOhm)).length;
    const settled = Math.ceil(swept / 2);
    expect(ofCells(3000).slice(0, settled)).toEqual(
      impedance.cells.slice(0, settled).map(({ resistanceOhm }) => Math.round(1e9 * resistanceOhm.value)),
    );
  });
});
