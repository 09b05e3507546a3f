import { InputError, JobFailed } from "@cellwarden/input";
import {
  methodOf,
  type RequestOf,
  type ResponseOf,
  type StreamMethod,
  type UnaryMethod,
} from "@cellwarden/telematics/contract";
import { Client, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import type { Target } from "./target.ts";

const READ_WITHIN_MS = 15_000;
// The gateway itself gives up on an outcome after a minute, or on a commissioning check after two and a half.
const COMMAND_WITHIN_MS = 70_000;
const CHECK_WITHIN_MS = 160_000;

/** Typed calls to a gateway. A failure comes as an InputError or a JobFailed, in plain words. */
export class GatewayClient {
  readonly #address: string;
  readonly #client: Client;
  readonly #metadata = new Metadata();

  constructor({ address, isLocal, credentials, token }: Target) {
    this.#address = address;
    this.#client = new Client(address, credentials, {
      "grpc.enable_channelz": 0,
      "grpc.enable_http_proxy": isLocal ? 0 : 1,
      // Ends a stream from a gateway that hangs, which would otherwise look live for ever.
      "grpc.keepalive_time_ms": 5000,
      "grpc.keepalive_timeout_ms": 10_000,
    });
    if (token) this.#metadata.set("authorization", `Bearer ${token}`);
  }

  call<M extends UnaryMethod>(method: M, fields: Partial<RequestOf<M>> = {}): Promise<ResponseOf<M>> {
    const { path, request, response } = methodOf(method);
    const bytes = request.encode(request.create(fields));
    const commandMs = "check" in fields ? CHECK_WITHIN_MS : COMMAND_WITHIN_MS;
    const deadline = Date.now() + (method === "SendCommand" ? commandMs : READ_WITHIN_MS);
    return new Promise((resolve, reject) => {
      this.#client.makeUnaryRequest(
        path,
        toBuffer,
        response.decode,
        bytes,
        this.#metadata,
        { deadline },
        (error, answer) => (error ? reject(this.#explain(error)) : resolve(answer as ResponseOf<M>)),
      );
    });
  }

  async *stream<M extends StreamMethod>(
    method: M,
    fields: Partial<RequestOf<M>> = {},
  ): AsyncGenerator<ResponseOf<M>> {
    const { path, request, response } = methodOf(method);
    const bytes = request.encode(request.create(fields));
    const call = this.#client.makeServerStreamRequest(path, toBuffer, response.decode, bytes, this.#metadata);
    try {
      yield* call;
    } catch (error) {
      throw this.#explain(error as ServiceError);
    } finally {
      call.on("error", () => undefined).cancel();
    }
  }

  close(): void {
    this.#client.close();
  }

  #explain({ code, details }: ServiceError): Error {
    const said = details.replace(/\p{Cc}/gu, " ");
    if (code === status.INVALID_ARGUMENT || code === status.NOT_FOUND) {
      return new InputError(said.replace(/name (one|the pack)/, "$& with --pack"));
    }
    if (code === status.UNAUTHENTICATED)
      return new JobFailed(`${said}; give the gateway's --data-dir, or --token`);
    if (said.includes("ECONNREFUSED")) {
      return new JobFailed(
        `no gateway answers at ${this.#address}; start one with \`cellwarden run\` or \`demo\``,
      );
    }
    return new JobFailed(code === status.UNAVAILABLE ? `${this.#address}: ${said}` : said);
  }
}

function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes);
}
