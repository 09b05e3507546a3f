import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadGateway } from "@cellwarden/config";
import { NatsBus } from "@cellwarden/runtime";
import { nkeys } from "nats";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { liveInFolder } from "../support/history.ts";
import { QUIET } from "../support/live.ts";
import { startNode } from "../support/nats-fleet.ts";
import { lacksPrograms } from "../support/needs.ts";

async function connectWith(nats: Record<string, unknown>) {
  const bus = new NatsBus(loadGateway(["ev"], { nats }).settings.nats.servers, QUIET);
  await bus.start(0);
  await bus.stop();
}

describe.skipIf(lacksPrograms("openssl"))("TLS", () => {
  test("the pack file's certificates reach a server that demands them", async () => {
    const { live, folder } = liveInFolder();
    const [certFile, keyFile] = [join(folder, "a cert.pem"), join(folder, "key&.pem")];
    const flags = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -addext";
    const names = "subjectAltName=DNS:localhost,IP:127.0.0.1";
    execFileSync("openssl", [...flags.split(" "), names, "-out", certFile, "-keyout", keyFile], {
      stdio: "ignore",
    });
    const tls = `tls { cert_file: "${certFile}", key_file: "${keyFile}", ca_file: "${certFile}", verify: true }`;
    const { address: servers } = await startNode(live, folder, "secure", tls);
    await connectWith({ servers, caFile: certFile, certFile, keyFile });
    await expect(connectWith({ servers, caFile: certFile })).rejects.toThrow("cannot reach");
    await expect(connectWith({ servers, certFile, keyFile })).rejects.toThrow("self-signed");
  });
});

describe("credentials", () => {
  const seedOf = (keys: { getSeed(): Uint8Array }) => Buffer.from(keys.getSeed()).toString();

  test("an NKey seed is taken, and another is refused", async () => {
    const { live, folder } = liveInFolder();
    const user = nkeys.createUser();
    const users = `authorization { users: [{ nkey: ${user.getPublicKey()} }] }`;
    const { address: servers } = await startNode(live, folder, "keyed", users);
    const credentialsFile = join(folder, "user.nk");
    writeFileSync(credentialsFile, `\ufeff${seedOf(user)}\r\n`);
    await connectWith({ servers, credentialsFile });
    writeFileSync(credentialsFile, seedOf(nkeys.createUser()));
    await expect(connectWith({ servers, credentialsFile })).rejects.toThrow("refused the credentials");
  });

  test("a .creds file is taken by a server that trusts its operator", async () => {
    const { live, folder } = liveInFolder();
    const [operator, system, account] = [
      nkeys.createOperator(),
      nkeys.createAccount(),
      nkeys.createAccount(),
    ];
    const user = nkeys.createUser();
    const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");
    const jwt = (issuer: typeof user, subject: typeof user, nats: object) => {
      const claims = {
        iss: issuer.getPublicKey(),
        sub: subject.getPublicKey(),
        nats: { ...nats, version: 2 },
      };
      const signed = `${encode({ typ: "JWT", alg: "ed25519-nkey" })}.${encode(claims)}`;
      return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString("base64url")}`;
    };
    const limits = { subs: -1, data: -1, payload: -1 };
    const preload = [system, account].map(
      (each) =>
        `${each.getPublicKey()}: "${jwt(operator, each, { type: "account", limits: { ...limits, conn: -1 } })}"`,
    );
    const config = [
      `operator: "${jwt(operator, operator, { type: "operator" })}"`,
      `system_account: ${system.getPublicKey()}`,
      `resolver: MEMORY\nresolver_preload { ${preload.join(", ")} }`,
    ];
    const { address: servers } = await startNode(live, folder, "trusting", config.join("\n"));
    const block = (name: string, text: string) =>
      `-----BEGIN ${name}-----\r\n${text}\r\n------END ${name}------\r\n`;
    const credentialsFile = join(folder, "user.creds");
    const userJwt = jwt(account, user, { type: "user", ...limits });
    writeFileSync(credentialsFile, block("NATS USER JWT", userJwt) + block("USER NKEY SEED", seedOf(user)));
    await connectWith({ servers, credentialsFile });
    await expect(connectWith({ servers })).rejects.toThrow("refused the credentials");
  });
});

test("a mistake in the keys or the files is named", () => {
  const junk = join(scratchFolder(), "junk");
  writeFileSync(junk, "junk");
  const busWith = (nats: object) => () =>
    new NatsBus(loadGateway(["ev"], { nats }).settings.nats.servers, QUIET);
  const servers = "127.0.0.1";
  expect(busWith({ servers, caFile: junk })).toThrow(`${junk}: this is not a PEM file`);
  expect(busWith({ servers, credentialsFile: junk })).toThrow(`${junk}: this is neither`);
  expect(busWith({ servers, caFile: `${junk}.pem` })).toThrow("no such file");
  expect(busWith({ servers, caFile: "ca.pem" })).toThrow("nats.caFile: give the whole path");
  expect(busWith({ servers, certFile: junk })).toThrow("go together");
  expect(busWith({ servers: `${servers}?ca=x` })).toThrow("a NATS address has no ca");
  expect(busWith({ replicas: 3 })).toThrow("the private server has neither");
});
