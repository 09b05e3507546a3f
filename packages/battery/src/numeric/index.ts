export { at, clamp, interpolate, mean, median, quantile, sum } from "./basics.ts";
export { Random } from "./random.ts";
