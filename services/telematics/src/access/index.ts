export { Access, type Caller } from "./access.ts";
export { choosePack } from "./choose-pack.ts";
export { ANONYMOUS, type Identity, may } from "./identity.ts";
export type { ServerTls } from "./server-tls.ts";
