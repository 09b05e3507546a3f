import type { TargetOptions } from "@cellwarden/client";
import { type Command, Option } from "commander";
import { dataDirOption } from "../gateway-options.ts";
import { integerBetween } from "../options.ts";

export interface ClientOptions extends TargetOptions {
  readonly pack?: string;
  readonly json?: boolean;
}

/** The flags of every command that talks to a running gateway. */
export function withClientOptions(command: Command): Command {
  return command
    .option("--pack <id>", "the pack, where the gateway has several")
    .option("--json", "print JSON")
    .addOption(dataDirOption())
    .addOption(new Option("--address <host:port>", "a gateway elsewhere").conflicts("grpcPort"))
    .option("--grpc-port <port>", "a gateway on this machine", integerBetween(1, 65_535))
    .addOption(new Option("--token <token>", "better given in the environment").env("CELLWARDEN_TOKEN"))
    .option("--token-file <file>", "a file that holds the token")
    .option("--tls", "use TLS, and trust the public authorities")
    .option("--ca <file>", "use TLS, and trust this authority")
    .option("--cert <file>", "the client's certificate, for mutual TLS")
    .option("--key <file>", "the key of that certificate");
}
