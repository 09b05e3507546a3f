export { headRecord, listBlackBoxes, partRecord, readBlackBox } from "./black-boxes.ts";
export { createStreams, kindsOf } from "./create-streams.ts";
export { OLDEST } from "./event-log.ts";
export { HistoryReader, pagesOf } from "./history-reader.ts";
export { runsOf, startOfStep, sumUp } from "./points.ts";
export { SavedCopy } from "./saved-copy.ts";
export { HistoryUnavailable, Store } from "./store.ts";
export { cellsRecord, pointRecord, recordOf, shortId } from "./stream-records.ts";
export { storedSubject, streamOf, TIERS, type Tier } from "./streams.ts";
