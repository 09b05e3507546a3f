export type { Diagnostics, KeepAlive } from "./diagnostics.ts";
export { Joiner, startsWith } from "./joiner.ts";
export { isPending, isRefusal, type Question } from "./question.ts";
export { ReplyReader } from "./reply-reader.ts";
