import { readdirSync, readFileSync, statSync } from "node:fs";
import { homedir, hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

const SECRET = /PRIVATE KEY|cw_[\w-]{43}|nats:\/\/\w+@/;

/** The files below `folder`, binary ones too, that hold a secret or name this machine or its folders. */
export function privateTraces(folder: string, releaseRoot: string) {
  const paths = [releaseRoot, homedir(), tmpdir()].map((path) => `${path}/`);
  const host = new RegExp(`\\b${hostname().replaceAll(".", "\\.")}\\b`);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .flatMap((name) => {
      const bytes = readFileSync(join(folder, name));
      const text = (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString("latin1");
      const trace = SECRET.test(text) ? "a secret" : paths.find((path) => text.includes(path));
      const found = trace ?? host.exec(text)?.[0];
      return found ? `${name} holds ${found}` : [];
    });
}
