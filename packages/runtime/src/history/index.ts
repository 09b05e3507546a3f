export { headLetter, listBlackBoxes, partLetter, readBlackBox } from "./black-boxes.ts";
export { createStreams, kindsOf } from "./create-streams.ts";
export { OLDEST } from "./event-log.ts";
export { HistoryReader, pagesOf } from "./history-reader.ts";
export { cellsLetter, pointLetter, shortId } from "./letters.ts";
export { type HistoryQuantity, QUANTITIES, runsOf, startOfStep, sumUp } from "./points.ts";
export { HistoryUnavailable, Store } from "./store.ts";
export { storedSubject, streamOf, TIERS, type Tier } from "./streams.ts";
