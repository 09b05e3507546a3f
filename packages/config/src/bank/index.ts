export { gatewayPath, isGateway } from "../gateway/load-gateway.ts";
export { type Bank, isBank, type Membership, membershipOf, stringOhm, stringsOf, UNDERLOAD } from "./bank.ts";
export { joinBelowA, joinSurgeA } from "./joining.ts";
export { readBank } from "./read-bank.ts";
export { banksSchema } from "./schema.ts";
export { type PackSources, remakePacks, sourcesOf } from "./with-banks.ts";
