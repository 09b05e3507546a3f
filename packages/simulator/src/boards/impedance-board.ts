import type { BoardFactory } from "../world.ts";

export const impedanceBoard: BoardFactory = () => undefined;
