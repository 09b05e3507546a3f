import { InvalidArgumentError, Option } from "commander";

export function finiteNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("Expected a number.");
  return value;
}

export function positiveNumber(text: string): number {
  const value = finiteNumber(text);
  if (value <= 0) throw new InvalidArgumentError("Expected a number above zero.");
  return value;
}

export function numberBetween(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = finiteNumber(text);
    if (value < low || value > high)
      throw new InvalidArgumentError(`Expected a number from ${low} to ${high}.`);
    return value;
  };
}

export function integerBetween(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = numberBetween(low, high)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError("Expected a whole number.");
    return value;
  };
}

export function variantOption(): Option {
  return new Option("--variant <name>", "which of the profile's packs this is, such as its size");
}

/** Zero lets the system choose a free port. */
export const port = integerBetween(0, 65_535);
