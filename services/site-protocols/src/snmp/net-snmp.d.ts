// The part of `net-snmp` that is used here. The package has no types of its own.
declare module "net-snmp" {
  import type { RemoteInfo, Socket } from "node:dgram";
  import type { EventEmitter } from "node:events";

  export interface Varbind {
    readonly oid: string;
    readonly type: number;
    readonly value: number | string | Buffer | null;
  }

  export interface User {
    readonly name: string;
    readonly level: number;
    readonly authProtocol: number;
    readonly authKey: string;
    readonly privProtocol: number;
    readonly privKey: string | undefined;
  }

  export interface ResponsePdu {
    varbinds: readonly Varbind[];
    errorStatus?: number;
    errorIndex?: number;
  }

  export interface RequestPdu {
    readonly id: number;
    readonly type: number;
    readonly varbinds: readonly Varbind[];
    readonly nonRepeaters: number;
    readonly maxRepetitions: number;
    getResponsePduForRequest(): ResponsePdu;
  }

  export interface AuthoritativeEngine {
    readonly engineID: Buffer;
    readonly engineBoots: number;
    readonly engineTime: number;
  }

  export interface SecurityParameters {
    readonly msgAuthoritativeEngineID: Buffer;
    msgAuthoritativeEngineBoots: number;
    msgAuthoritativeEngineTime: number;
    msgUserName: string;
  }

  export interface Message {
    readonly version: number;
    readonly user?: { readonly name: string };
    /** Only in v3. */
    readonly msgSecurityParameters?: SecurityParameters;
    readonly pdu: RequestPdu;
    isReportable(): boolean;
    createReportResponseMessage(engine: AuthoritativeEngine, context: string, statistic: number): Report;
  }

  export interface Report {
    user: Message["user"];
    readonly msgSecurityParameters: SecurityParameters;
    readonly pdu: { id: number; readonly varbinds: { value: number }[] };
    setAuthentication(isOn: boolean): void;
    setReportable(isOn: boolean): void;
  }

  export type Handler = (socket: Socket, request: Message, from: RemoteInfo) => void;

  export interface Agent {
    engine: AuthoritativeEngine;
    readonly listener: { send(message: Report, to: RemoteInfo, socket: Socket): void };
    getRequest: Handler;
    getNextRequest: Handler;
    getBulkRequest: Handler;
    setRequest: Handler;
    getAuthorizer(): { addCommunity(community: string): void; addUser(user: User): void };
    onMsg(socket: Socket, datagram: Buffer, from: RemoteInfo): void;
    sendResponse(socket: Socket, to: RemoteInfo, request: Message, response: ResponsePdu): void;
  }

  export interface Session extends EventEmitter {
    trap(oid: string, varbinds: readonly Varbind[], options: { upTime: number }, done: Callback): void;
    send(request: { readonly message: Message }, noWait: boolean): void;
    close(): void;
  }

  interface SessionOptions {
    readonly version?: number;
    readonly transport: "udp4" | "udp6";
    readonly trapPort: number;
    readonly engineID: string;
  }

  type Callback = (error: Error | null) => void;
  type Numbers<Name extends string> = Readonly<Record<Name, number>>;

  const snmp: Numbers<"Version2c" | "Version3"> & {
    readonly ObjectType: Numbers<
      "Integer" | "OctetString" | "OID" | "Gauge" | "TimeTicks" | "NoSuchInstance" | "EndOfMibView"
    >;
    readonly PduType: Numbers<"GetRequest" | "GetNextRequest" | "GetBulkRequest" | "SetRequest">;
    readonly ErrorStatus: Numbers<"TooBig" | "NotWritable">;
    readonly SecurityLevel: Numbers<"authNoPriv" | "authPriv">;
    readonly AuthProtocols: Numbers<"sha" | "sha224" | "sha256" | "sha384" | "sha512">;
    readonly PrivProtocols: Numbers<"aes">;
    readonly Authentication: {
      readonly algorithms: Readonly<Record<number, { readonly CRYPTO_ALGORITHM: string }>>;
      passwordToKey(authProtocol: number, password: string, engineId: Buffer): Buffer;
    };
    createAgent(options: { sockets: []; engineID: string }, callback: Callback): Agent;
    createSession(host: string, community: string, options: SessionOptions): Session;
    createV3Session(host: string, user: User, options: SessionOptions): Session;
  };
  export default snmp;
}
