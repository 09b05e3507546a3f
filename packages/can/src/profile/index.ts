export { FrameChecker, type FrameCounts, type Verdict } from "./frame-checker.ts";
export { loadProfile, type Profile, profileNames } from "./profile.ts";
export type { ProfileMessage } from "./profile-message.ts";
export { QUANTITIES, type Quantity } from "./quantity.ts";
export { QuantityReader, type QuantitySink } from "./quantity-reader.ts";
