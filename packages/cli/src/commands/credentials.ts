import { existsSync } from "node:fs";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { defaultDataDir } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import type { Client, CredentialsFolder, Issued } from "@cellwarden/telematics/credentials";
import { type Command, InvalidArgumentError, Option } from "commander";
import { dataDirOption } from "../gateway-options.ts";
import { integerBetween } from "../options.ts";
import { printJson, warn } from "../output.ts";

const DAY_MS = 86_400_000;
const UNITS_DATA_DIR = "/var/lib/cellwarden";
const LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "::1"];

interface Options {
  readonly dataDir: string;
  readonly dir?: string;
  readonly json?: boolean;
  readonly days: number;
  readonly expires?: string;
  readonly host?: string[];
  readonly read?: string[];
  readonly control?: string[];
  readonly certificate?: string;
}

export function register(program: Command): void {
  const credentials = program
    .command("credentials")
    .description("Make, list and revoke tokens and certificates");
  const subcommand = (usage: string, about: string, ...options: Option[]): Command =>
    options.reduce(
      (command, option) => command.addOption(option),
      credentials
        .command(usage)
        .description(about)
        .addOption(dataDirOption())
        .option("--dir <folder>", "the folder that grpc.credentials names, if it is not in the data folder")
        .option("--json", "print JSON"),
    );
  const days = new Option("--days <count>", "how long it lasts")
    .argParser(integerBetween(1, 7300))
    .default(730);
  const host = new Option(
    "--host <names>",
    "the names and addresses by which clients reach the gateway",
  ).argParser(hosts);

  subcommand(
    "init",
    "Make a first set: an authority, the gateway's certificate, an operator and a viewer",
    host,
    days,
  ).action(init);
  subcommand("add <name>", "Make a client's token and certificate", days)
    .addOption(
      new Option("--expires <date>", "when it ends, in place of --days").argParser(date).conflicts("days"),
    )
    .option("--read <packs>", "ids separated by commas, or '*'; by default those of --control", list)
    .option("--control <packs>", "ids separated by commas, or '*'", list)
    .option("--certificate <file>", "admit this certificate, and make nothing")
    .action(add);
  subcommand("list", "List the clients and their rights").action(async (options: Options) => {
    printClients((await folderOf(options)).clients(), options);
  });
  subcommand("revoke <name>", "End a client's credentials, also on a running gateway").action(revoke);
  subcommand("renew", "Make a new certificate for the gateway", host, days).action(renew);
}

function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((each) => each.trim())].filter(Boolean);
}

function hosts(text: string, earlier?: string[]): string[] {
  const names = list(text, earlier);
  if (names.every((name) => isIP(name) || /^(\*\.)?[\w.-]{1,253}$/.test(name))) return names;
  throw new InvalidArgumentError("Expected host names or IP addresses without ports, separated by commas.");
}

function date(text: string): string {
  const day = text.slice(0, 10);
  // Date would take 30 February for a day in March.
  if (Date.parse(text) > 0 && new Date(day).toJSON()?.startsWith(`${day}T`))
    return new Date(text).toISOString();
  throw new InvalidArgumentError("Expected a date such as 2030-01-31.");
}

const expiryOf = ({ expires, days }: Options): string =>
  expires ?? new Date(Date.now() + days * DAY_MS).toISOString();
const hostsOf = ({ host }: Options): string[] => [...new Set([...(host ?? [hostname()]), ...LOOPBACK_HOSTS])];

// Loaded late, since `--help` loads every command.
async function folderOf({ dir, dataDir }: Options): Promise<CredentialsFolder> {
  const { CredentialsFolder, defaultCredentialsFolder } = await import("@cellwarden/telematics/credentials");
  if (dir === undefined && dataDir === defaultDataDir() && existsSync(UNITS_DATA_DIR))
    warn(
      `using ${dataDir}, which the systemd units do not read; for them, give --data-dir ${UNITS_DATA_DIR}`,
    );
  return new CredentialsFolder(dir ?? defaultCredentialsFolder(dataDir));
}

async function init(options: Options): Promise<void> {
  const folder = await folderOf(options);
  const expires = expiryOf(options);
  const taken = folder.clients().map(({ name }) => name);
  await folder.createAuthority();
  await folder.renewServer(hostsOf(options), expires);
  const issued: Issued[] = [];
  for (const [name, control] of Object.entries({ operator: ["*"], viewer: [] })) {
    if (!taken.includes(name)) issued.push(await folder.issue({ name, read: ["*"], control, expires }));
  }
  printClients(issued, options);
  if (options.json) return;
  console.log(`The gateway's certificate is for ${hostsOf(options).join(", ")}.`);
  console.log("To use it, set grpc.tls to true or mutual in the gateway file, or in a lone pack's file.");
}

async function add(name: string, options: Options): Promise<void> {
  const { control = [], read = control, certificate } = options;
  if (read.length + control.length === 0)
    throw new InputError("give the client a right, with --read or --control");
  const grant = { name, read, control, expires: expiryOf(options) };
  if (Date.parse(grant.expires) <= Date.now()) warn("this credential has already expired");
  const folder = await folderOf(options);
  printClients([await (certificate ? folder.admit(grant, certificate) : folder.issue(grant))], options);
}

async function revoke(name: string, options: Options): Promise<void> {
  await (await folderOf(options)).revoke(name);
  if (options.json) printJson({ revoked: name });
  else console.log(`Revoked ${name}.`);
}

async function renew(options: Options): Promise<void> {
  const made = { hosts: hostsOf(options), expires: expiryOf(options) };
  await (await folderOf(options)).renewServer(made.hosts, made.expires);
  if (options.json) printJson(made);
  else console.log(`The new certificate is for ${made.hosts.join(", ")}. Restart the gateway to use it.`);
}

function printClients(clients: readonly (Client & Pick<Issued, "folder">)[], { json }: Options): void {
  if (json) {
    printJson(
      clients.map(({ name, read, control, expires, folder }) => ({ name, read, control, expires, folder })),
    );
    return;
  }
  const hasSecrets = clients.some(({ folder }) => folder);
  const rows = clients.map(({ name, read, control, expires, folder = "" }) => [
    name,
    read.join(",") || "-",
    control.join(",") || "-",
    expires ? `${expires.slice(0, 10)}${Date.parse(expires) <= Date.now() ? " (expired)" : ""}` : "never",
    folder,
  ]);
  console.log(
    formatColumns([["Client", "Reads", "Controls", "Expires", hasSecrets ? "Secrets" : ""], ...rows]),
  );
  if (hasSecrets)
    console.log("\nMove each folder of secrets to its client. The gateway needs only their hashes.");
}
