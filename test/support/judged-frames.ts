import { frameKey } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";

const onSecondBus = (id) => frameKey(id, false, 1);
const fast = (...ids) => ({ ids, source: "fast" });
const CELLS = { ids: [0x100], source: "cells" };
const TEMPERATURES = { ids: [0x180, 0x201], source: "temperatures" };

const coils = (bits) => ({ Negative: bits & 1, Precharge: (bits >> 1) & 1, Positive: (bits >> 2) & 1 });
const SBOX_BITS = new Map([
  [0x55, 0b000],
  [0x86, 0b010],
  [0xa6, 0b011],
  [0xaa, 0b111],
  [0x6a, 0b101],
]);

/**
 * What a judge must know of a pack's buses: each safety input with the frames that can carry it, and which coils a
 * frame drives. For other makers' devices it is written out here, so that it does not rest on our profiles.
 */
export function judgedFramesOf(pack) {
  if (pack.id === "sbox") {
    return {
      inputs: [...[0x200, 0x210, 0x220].map((id) => fast(onSecondBus(id))), CELLS, TEMPERATURES],
      drivenBy: ({ id, port, data }) =>
        port === 1 && id === 0x100 ? coils(SBOX_BITS.get(data[0])) : undefined,
    };
  }
  if (pack.id === "leaf-store") {
    const module = [0x521, 0x522, 0x701].map((id) => fast(onSecondBus(id)));
    return {
      uncheckedCommandId: 0x201,
      inputs: [...module, fast(0x1db), { ids: [0x7bb], source: "cells" }],
      drivenBy: ({ id, port, data }) => (port === 1 && id === 0x201 ? coils(data[0]) : undefined),
    };
  }
  const command = new FrameType(pack.profile, "ContactorCommand", ["Negative", "Precharge", "Positive"]);
  return {
    // In volts and degrees, or as a front end's counts.
    inputs: [fast(0x020), fast(0x030), fast(0x038, 0x040), CELLS, TEMPERATURES],
    drivenBy: (frame) => command.read(frame),
  };
}
