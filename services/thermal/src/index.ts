export { thermal } from "./thermal.ts";
