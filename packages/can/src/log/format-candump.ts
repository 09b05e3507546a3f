import type { CanFrame } from "../frame.ts";

// SocketCAN's error flag with the class "bus error", the one class that python-can takes for an error frame.
const ERROR_FRAME = "20000080#0000000000000000";

/** An id as candump writes it: three hex digits for 11 bits, eight for 29. */
export function formatId({ id, extended }: Pick<CanFrame, "id" | "extended">): string {
  return id
    .toString(16)
    .toUpperCase()
    .padStart(extended ? 8 : 3, "0");
}

/** A line of a candump log, without its line end. The form has no missing or negative time, so those become 0. */
export function formatCandump(frame: CanFrame, interfaceName: string): string {
  const timeS = Math.max(frame.timeS || 0, 0);
  return `(${timeS.toFixed(6).padStart(17, "0")}) ${interfaceName} ${formatBody(frame)}`;
}

function formatBody(frame: CanFrame): string {
  if (frame.error) return ERROR_FRAME;
  if (frame.remote) return `${formatId(frame)}#R`;
  return `${formatId(frame)}${frame.fd ? "##0" : "#"}${Buffer.from(frame.data).toString("hex").toUpperCase()}`;
}
