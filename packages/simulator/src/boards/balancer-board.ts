import type { BoardFactory } from "../world.ts";

export const balancerBoard: BoardFactory = () => undefined;
