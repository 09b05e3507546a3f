import { spawnSync } from "node:child_process";
import type { GatewaySettings } from "@cellwarden/config";
import { InputError, messageOf } from "@cellwarden/input";
import { connectionOptions, describeFailure, findNatsServer } from "@cellwarden/runtime";
import { connect, type NatsConnection } from "nats";
import { type Finding, failed, ok, warning } from "./check.ts";

const INSTALL = "Install NATS 2.9 or later (sudo apt install nats-server), or give --nats.";
const WITHIN_MS = 5000;

function isTooOld(version: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major < 2 || (major === 2 && minor < 9);
}

export async function checkNats(
  servers: readonly string[],
  settings: GatewaySettings | undefined,
): Promise<Finding[]> {
  if (servers.length === 0) return [checkProgram()];
  let connection: NatsConnection;
  try {
    connection = await connect({ ...connectionOptions(servers), reconnect: false });
  } catch (error) {
    return [explain(error, servers)];
  }
  const { version = "", connect_urls: members = [] } = connection.info ?? {};
  const found = `NATS ${version} answers at ${connection.getServer()}`;
  const findings = [isTooOld(version) ? failed(found, "Upgrade it to 2.9 or later.") : ok(found)];
  const { replicas = 1, domain } = settings?.nats ?? {};
  findings.push(await checkJetStream(connection, domain));
  if (members.length > 0 ? members.length < replicas : replicas > 1 && !connection.info?.cluster) {
    const mend = "Start the cluster's other servers, or lower nats.replicas.";
    findings.push(warning(`nats.replicas is ${replicas}, but fewer servers are to be seen`, mend));
  }
  await connection.close();
  return findings;
}

function checkProgram(): Finding {
  let program: string;
  try {
    program = findNatsServer();
  } catch {
    return failed("no NATS server is installed", INSTALL);
  }
  const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8", timeout: WITHIN_MS });
  const version = /\d+\.\d+\.\d+/.exec(stdout ?? "")?.[0];
  if (!version) return failed(`${program} does not run`, INSTALL);
  if (isTooOld(version)) return failed(`${program} is version ${version}`, INSTALL);
  return ok(`a private server will be started: ${program}, version ${version}`);
}

function explain(error: unknown, servers: readonly string[]): Finding {
  const where = "--nats, CELLWARDEN_NATS or nats.servers";
  if (error instanceof InputError) return failed(error.message, `Correct the address in ${where}.`);
  // The addresses as given may hold a password.
  const server = `the server at ${connectionOptions(servers).servers}`;
  if (/authorization/i.test(messageOf(error)))
    return failed(`${server} refused the credentials`, `Give nats://user:password@host:port in ${where}.`);
  const mend = `Start it, or correct ${where}. With no address, a private server is started.`;
  return failed(`${server} cannot be reached: ${messageOf(error)}`, mend);
}

async function checkJetStream(connection: NatsConnection, domain: string | undefined): Promise<Finding> {
  try {
    await connection.jetstreamManager({ domain, timeout: WITHIN_MS });
    return ok("JetStream answers");
  } catch (error) {
    if (/permission/i.test(messageOf(error)))
      return warning(
        "this user may not ask JetStream",
        "To check it, run this again as the recorder's user.",
      );
    const mend =
      "Start the server with --jetstream, or start cellwarden-store; check nats.domain if it is set.";
    return failed(`no history can be kept: ${describeFailure(error)}`, mend);
  }
}
