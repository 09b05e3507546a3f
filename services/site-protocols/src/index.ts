export { inverterCan } from "./inverter/inverter-can.ts";
export { createSiteServers } from "./site-servers.ts";
