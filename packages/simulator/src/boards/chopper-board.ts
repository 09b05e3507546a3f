import type { BoardFactory } from "../world.ts";

export const chopperBoard: BoardFactory = () => undefined;
