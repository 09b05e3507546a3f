import type { BoardFactory } from "../world.ts";

export const inverter: BoardFactory = () => undefined;
