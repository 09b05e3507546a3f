// What a client shares with the server. It loads none of the service, so that client commands start quickly.
export { addressFile, DEFAULT_PORT, isLoopback, localTokenFile } from "./local-gateway.ts";
export {
  type Method,
  methodOf,
  type RequestOf,
  type ResponseOf,
  SERVICE_NAME,
  type StreamMethod,
  type UnaryMethod,
} from "./methods.ts";
