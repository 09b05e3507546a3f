export { type CanFrame, frameKey } from "./frame.ts";
