// Follows the gateway that runs on a data folder, and prints a line of JSON whenever its summary changes.
import { embeddedAddress, NatsBus } from "@cellwarden/runtime";

const bus = new NatsBus([embeddedAddress(process.argv[2])], { info() {}, warn: console.error });
await bus.start();

const summary = {};
let printed = "";
function note(news) {
  const line = JSON.stringify(Object.assign(summary, news));
  if (line !== printed) console.log(line);
  printed = line;
}

const widen = (known, range) =>
  known && range
    ? { min: Math.min(known.min, range.min), max: Math.max(known.max, range.max), last: range.last }
    : (range ?? known);

bus.subscribe("*", "bridge", ({ bus: link, receivedFrames, sentFrames, crcErrors, lostFrames }) =>
  note({ link, receivedFrames, sentFrames, crcErrors, lostFrames }),
);
bus.subscribe("*", "hv", (hv) =>
  note({
    quality: hv.packVoltageV.quality,
    voltageV: widen(summary.voltageV, hv.packVoltageRangeV),
    currentA: widen(summary.currentA, hv.currentRangeA),
  }),
);
bus.subscribe("*", "cells", ({ voltagesV }) =>
  note({ cellsV: voltagesV.flatMap(({ quality, value }) => (quality === "valid" ? value : [])) }),
);
bus.subscribe("*", "supervisor", ({ faults }) => note({ faults: faults.map(({ code }) => code) }));
