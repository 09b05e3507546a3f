import { messageOf } from "@cellwarden/input";
import type { Log } from "@cellwarden/runtime";
import {
  type Server,
  type ServerUnaryCall,
  type ServerWritableStream,
  type StatusObject,
  type sendUnaryData,
  status,
} from "@grpc/grpc-js";
import type { Caller } from "../access/index.ts";
import { CallError, type CallErrorKind } from "../call-error.ts";
import {
  methodOf,
  type RequestOf,
  type ResponseOf,
  type StreamMethod,
  type UnaryMethod,
} from "../contract/index.ts";
import { Streams, type StreamWriter } from "./streams.ts";

const STATUS_OF: Readonly<Record<CallErrorKind, status>> = {
  invalid: status.INVALID_ARGUMENT,
  unauthenticated: status.UNAUTHENTICATED,
  forbidden: status.PERMISSION_DENIED,
  "not-found": status.NOT_FOUND,
  "too-many": status.RESOURCE_EXHAUSTED,
  unavailable: status.UNAVAILABLE,
  // Not UNAVAILABLE, on which clients retry: the command may have been carried out.
  unanswered: status.DEADLINE_EXCEEDED,
};

type Call = ServerUnaryCall<Buffer, Uint8Array> | ServerWritableStream<Buffer, Uint8Array>;

type UnaryHandler<M extends UnaryMethod> = (
  request: RequestOf<M>,
  caller: Caller,
  remainingS: number,
  gone: AbortSignal,
) => ResponseOf<M> | Promise<ResponseOf<M>>;

type StreamHandler<M extends StreamMethod> = (
  request: RequestOf<M>,
  caller: Caller,
  writer: StreamWriter,
) => void | Promise<void>;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Registers typed handlers, tells each who is calling, and turns what they throw into status codes. */
export class Router {
  readonly streams = new Streams((error) => this.#statusOf(error));
  readonly #server: Server;
  readonly #isLocal: boolean;
  readonly #log: Log;

  constructor(server: Server, isLocal: boolean, log: Log) {
    this.#server = server;
    this.#isLocal = isLocal;
    this.#log = log;
  }

  unary<M extends UnaryMethod>(method: M, handler: UnaryHandler<M>): void {
    const { path, response } = methodOf(method);
    const handle = async (call: Call, reply: sendUnaryData<Uint8Array>): Promise<void> => {
      try {
        const remainingS = (Number(call.getDeadline()) - Date.now()) / 1000;
        const gone = new AbortController();
        call.once("cancelled", () => gone.abort());
        const answer = await handler(decode(method, call), this.#callerOf(call), remainingS, gone.signal);
        reply(null, response.encode(answer));
      } catch (error) {
        reply(this.#statusOf(error));
      }
    };
    this.#server.register(path, handle, asBuffer, (bytes) => bytes, "unary");
  }

  stream<M extends StreamMethod>(method: M, handler: StreamHandler<M>): void {
    const handle = (call: ServerWritableStream<Buffer, Uint8Array>): Promise<void> =>
      this.streams.serve(call, (writer) => handler(decode(method, call), this.#callerOf(call), writer));
    this.#server.register(methodOf(method).path, handle, asBuffer, (bytes) => bytes, "serverStream");
  }

  #callerOf(call: Call): Caller {
    const [authorization] = call.metadata.get("authorization");
    return {
      via: `gRPC from ${call.getPeer().replace(/:\d+$/, "")}`,
      token: authorization?.toString().replace(/^Bearer +/i, ""),
      certificate: call.getAuthContext().sslPeerCertificate?.raw,
      isLocal: this.#isLocal,
    };
  }

  #statusOf(error: unknown): Partial<StatusObject> {
    if (error instanceof CallError) return { code: STATUS_OF[error.kind], details: error.message };
    this.#log.warn(`a gRPC call failed: ${messageOf(error)}`);
    return { code: status.INTERNAL, details: "the call failed; see the gateway's log" };
  }
}

function decode<M extends UnaryMethod | StreamMethod>(method: M, { request }: Call): RequestOf<M> {
  try {
    return methodOf(method).request.decode(request);
  } catch {
    throw new CallError("invalid", `this is not a ${method}Request`);
  }
}
