export { type CanFrame, frameKey, keyOf, MAX_PORTS } from "./frame.ts";
export { FrameTable, type IdPattern, overlap, WHOLE_ID } from "./frame-table.ts";
