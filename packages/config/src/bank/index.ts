export { gatewayPath, isGateway } from "../gateway/load-gateway.ts";
export { type Bank, isBank, type Membership, membershipOf, stringOhm, stringsOf, UNDERLOAD } from "./bank.ts";
export { joinBelowA, joinSurgeA } from "./joining.ts";
export { readBank } from "./read-bank.ts";
export type { BankKeys } from "./schema.ts";
export { type PackSources, remakePacks, sourcesOf, withBanks } from "./with-banks.ts";
