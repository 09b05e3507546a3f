export { FrameChecker, type FrameCounts, type Verdict } from "./frame-checker.ts";
export type { Mapping } from "./mapping.ts";
export {
  choicesSchema,
  loadProfile,
  type Profile,
  type ProfileChoices,
  profileNames,
  promises,
} from "./profile.ts";
export type { ProfileMessage } from "./profile-message.ts";
export { FEEDBACK_QUANTITIES, LIMIT_QUANTITIES, QUANTITIES, type Quantity } from "./quantity.ts";
export { QuantityReader, type QuantitySink } from "./quantity-reader.ts";
