import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Live } from "./live.ts";
import { findProgram, PYTHON } from "./needs.ts";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Debian's broker on loopback, which forgets everything when it is started again, with Debian's clients. */
export async function mosquitto(
  live: Live,
  folder: string,
  lines = ["allow_anonymous true"],
  clientFlags: string[] = [],
) {
  const port = await freePort();
  const file = join(folder, "mosquitto.conf");
  writeFileSync(file, [`user ${userInfo().username}`, `listener ${port} 127.0.0.1`, ...lines, ""].join("\n"));
  const flags = ["-h", "127.0.0.1", "-p", String(port), ...clientFlags];
  const publish = (topic: string, text: string, ...more: string[]) =>
    promisify(execFile)("mosquitto_pub", [...flags, "-q", "1", "-t", topic, "-m", text, ...more]);
  return {
    port,
    publish,
    start: () => live.spawn(findProgram("mosquitto"), ["-c", file], /mosquitto version \S+ running/),
    /** Resolves once it listens. `on` gives a topic's payloads so far. */
    async listen() {
      await publish("listening", "yes", "-r");
      const { output, end } = await live.spawn(
        "mosquitto_sub",
        [...flags, "-t", "#", "-F", "%t %r %x"],
        /^listening /m,
      );
      const all = () =>
        [...output().matchAll(/^(.+) ([01]) ([\da-f]*)\n/gm)].map(([, topic, retained, hex]) => ({
          topic,
          isRetained: retained === "1",
          hex,
        }));
      const on = (wanted: string) =>
        all().flatMap(({ topic, hex }) => (topic === wanted ? Buffer.from(hex, "hex").toString() : []));
      return { all, on, end, last: (topic: string) => JSON.parse(on(topic).at(-1) ?? "null") };
    },
  };
}

const RENDER = `
import jinja2, json, sys
environment = jinja2.Environment(undefined=jinja2.StrictUndefined)
print(json.dumps({key: environment.from_string(text).render(values) for key, (text, values) in json.load(sys.stdin).items()}))
`;

/** Renders `{ key: [template, variables] }` with the template engine of Home Assistant. */
export const render = (templates: object) =>
  JSON.parse(execFileSync(PYTHON, ["-c", RENDER], { input: JSON.stringify(templates), encoding: "utf8" }));
