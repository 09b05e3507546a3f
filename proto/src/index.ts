export * from "../generated/messages.ts";
export type { Codec } from "./codec.ts";
export { aged, asStale, faulty, knownLimitA, trusted, UNKNOWN, valid } from "./reading.ts";
export { describeRestriction, MAX_RESTRICTION_S, problemOfRestriction } from "./restriction.ts";
export { codecOf, type Envelope, type MessageOf, subjectOf, TOPICS, type Topic } from "./topics.ts";
