import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseDbc } from "./index.ts";

const messageOf = (length, signals, more = "") => {
  const lines = signals.map((signal) => ` SG_ ${signal} [0|0] "" N`);
  return parseDbc([`BO_ 1 A: ${length} N`, ...lines, more].join("\n"), "pack.dbc").message("A");
};

/** The format's definition, one bit at a time. */
function readBitByBit(data, start, length, littleEndian, signed) {
  let bits = 0n;
  for (let step = 0, at = start; step < length; step++) {
    bits |= BigInt((data[at >> 3] >> (at % 8)) & 1) << BigInt(littleEndian ? step : length - 1 - step);
    at += littleEndian ? 1 : at % 8 === 0 ? 15 : -1;
  }
  return signed ? BigInt.asIntN(length, bits) : bits;
}

describe("Message", () => {
  it("reads and writes every layout, and touches no other bit", async () => {
    const layout = fc.tuple(fc.nat(63), fc.integer({ min: 1, max: 64 }), fc.boolean(), fc.boolean());
    const bytes = fc.uint8Array({ minLength: 16, maxLength: 16 });
    const property = fc.property(layout, bytes, bytes, ([start, length, little, signed], data, other) => {
      const message = messageOf(16, [`X : ${start}|${length}@${Number(little)}${signed ? "-" : "+"} (1,0)`]);
      const signal = message.signal("X");
      const expected = readBitByBit(data, start, length, little, signed);
      const { X } = message.decode(data);
      expect(X).toBe(length > 53 ? expected : Number(expected));
      expect(signal.read(data)).toBe(Number(expected));

      const changed = other.slice();
      signal.writeExact(changed, X);
      expect(signal.readExact(changed)).toBe(X);
      signal.writeExact(changed, signal.readExact(other));
      expect(changed).toEqual(other);
    });
    await fc.assert(property, { seed: 1, numRuns: 1500 });
  });

  it("rounds to the nearest step, and refuses what does not fit", () => {
    const message = messageOf(3, ["T : 0|8@1+ (0.5,-40)", "On : 8|1@1+ (1,0)", "I : 16|8@1- (-2,0)"]);
    expect([...message.encode({ T: 20.3, On: true })]).toEqual([121, 1, 0]);
    expect([...message.encode({ I: 256 })]).toEqual([0, 0, 0x80]);
    for (const values of [{ T: 88 }, { T: -41 }, { T: Number.NaN }, { On: 2 }, { I: -256 }]) {
      expect(() => message.encode(values)).toThrow(RangeError);
    }
    expect(() => message.encode({ Typo: 1 })).toThrow("message A has no signal Typo");
  });

  it("holds 64-bit integers to their limits", () => {
    const message = messageOf(8, ["X : 0|64@1+ (3,1)"]);
    const largest = (2n ** 64n - 1n) * 3n + 1n;
    expect(message.decode(message.encode({ X: largest - 1n }))).toEqual({ X: largest });
    expect(() => message.encode({ X: largest + 2n })).toThrow(RangeError);
    expect(() => message.encode({ X: 3 * 2 ** 64 })).toThrow(RangeError);
  });

  it("saturates when one signal is written", () => {
    const signal = messageOf(2, ["I : 7|11@0- (0.5,0)"]).signal("I");
    const data = new Uint8Array(2);
    const written = [9999, -Infinity, -1.2].map((value) => {
      signal.write(data, value);
      return signal.read(data);
    });
    expect(written).toEqual([511.5, -512, -1]);
    expect(() => signal.write(data, Number.NaN)).toThrow(RangeError);
  });

  describe("with nested multiplexers", () => {
    const message = messageOf(
      3,
      ["Outer M : 0|8@1+ (1,0)", "Inner m1M : 8|8@1+ (1,0)", "X m2 : 16|8@1+ (1,0)"],
      'SG_MUL_VAL_ 1 X Inner 2-4, 9-9; VAL_ 1 Outer 7 "Idle";',
    );

    it.each([
      [[1, 3, 5], { Outer: 1, Inner: 3, X: 5 }, 0, 0],
      [[7, 3, 5], { Outer: 7 }, 0, 0],
      [[2, 3, 5], { Outer: 2 }, 0, 1],
      [[1, 5, 5], { Outer: 1, Inner: 5 }, 0, 1],
      [[1, 3], { Outer: 1, Inner: 3 }, 1, 0],
      [[], {}, 1, 0],
    ])("decodes and counts %j", (bytes, values, shortFrames, unknownMultiplexers) => {
      const counts = { shortFrames: 0, unknownMultiplexers: 0 };
      expect(message.decode(Uint8Array.from(bytes), counts)).toEqual(values);
      expect(counts).toEqual({ shortFrames, unknownMultiplexers });
    });

    it("encodes only a signal that is selected", () => {
      expect([...message.encode({ X: 5, Inner: 9, Outer: 1 })]).toEqual([1, 9, 5]);
      expect(() => message.encode({ X: 5, Inner: 8, Outer: 1 })).toThrow("not selected");
    });
  });

  it("never runs a name as code", () => {
    const name = '"+process.exit()+\u2028\\n';
    const rename = `BA_ "SystemSignalLongSymbol" SG_ 1 X "${name.replace('"', '\\"')}";`;
    expect(messageOf(1, ["X : 0|8@1+ (1,0)"], rename).decode(Uint8Array.of(4))).toEqual({ [name]: 4 });
  });
});
