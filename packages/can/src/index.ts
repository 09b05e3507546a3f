export { type CanFrame, frameKey } from "./frame.ts";
export { FrameTable, type IdPattern } from "./frame-table.ts";
