export { type PortListener, type PortState, SocketCanPort } from "./socket-can-port.ts";
