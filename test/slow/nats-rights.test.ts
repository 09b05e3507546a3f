import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SERVICE_NAMES } from "@cellwarden/gateway";
import { HistoryReader, streamOf } from "@cellwarden/history";
import { Command, Request, subjectOf, TOPICS } from "@cellwarden/proto";
import { monotonicS } from "@cellwarden/runtime";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NODE, PROGRAM } from "../support/command.ts";
import { deployCluster, deployGateway, NATS_PROGRAMS } from "../support/deployment.ts";
import { Live, until } from "../support/live.ts";
import { writePack } from "../support/live-pack.ts";
import { lacks } from "../support/needs.ts";
import { UNHURRIED, witness } from "../support/witness.ts";

const GUARDED = {
  command: "supervisor",
  request: "telematics",
  "wire.in": "simulator",
  bridge: "can-bridge",
  ...Object.fromEntries(
    Object.keys(TOPICS)
      .filter((topic) => topic.startsWith("frames."))
      .map((topic) => [topic, "can-bridge"]),
  ),
};

describe
  .skipIf(
    lacks(
      "two NATS servers",
      NATS_PROGRAMS.every((path) => path && existsSync(path)),
    ),
  )
  .each(NATS_PROGRAMS)("the rights under %s", (natsProgram) => {
  const live = new Live();
  let folder: string;
  let cluster: Awaited<ReturnType<typeof deployCluster>>;
  let gateway: Awaited<ReturnType<typeof deployGateway>>;
  let pack: Awaited<ReturnType<typeof witness>>;
  /** What the safety path could have heard of the pack `decoy`, which only these tests speak for. */
  let heard: string[] = [];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
    cluster = await deployCluster(live, folder, natsProgram);
    const file = writePack(folder, "ess", UNHURRIED, { impedance: { enabled: true } });
    gateway = await deployGateway(live, folder, file, {
      natsProgram,
      fleetUrl: cluster.fleetUrlOn(cluster.leafPort),
    });
    await gateway.start("bus", "store", ...SERVICE_NAMES);
    pack = await witness(live, file, gateway.addressOf("all"));
    for (const topic of Object.keys(GUARDED))
      pack.bus.connection.subscribe(subjectOf("decoy", topic), { callback: () => heard.push(topic) });
    await pack.expectRecovery();
  });

  afterAll(async () => {
    await live.end();
    rmSync(folder, { recursive: true });
  });

  const connectAs = async (user) =>
    (await live.bus((user === "fleet" ? cluster : gateway).addressOf(user))).connection;
  const client = (args, expected) =>
    live.spawn(NODE, [PROGRAM, ...args.split(" "), "--data-dir", gateway.dataDir], expected);

  it("let every service do its work", async () => {
    await client("stop", /done/);
    await client("faults clear", /done/);
    await pack.runsFor(2);
    await pack.expectRecovery();
    await client("status --json", /^(?=.*"soc":)(?=.*"balancing":)(?=.*"impedance":)(?=.*"staleParts":\[\])/);
    const asTelematics = new HistoryReader(await live.bus(gateway.addressOf("telematics")));
    await until(async () => (await asTelematics.points({ packId: "ess", stepS: 1 })).points.length > 0);
    expect((await asTelematics.events({ packId: "ess" })).events.length).toBeGreaterThan(5);
    expect(gateway.output()).not.toMatch(/permissions? violation|publish violation/i);
  });

  it.each([...SERVICE_NAMES, "simulator", "fleet"])(
    "let %s publish no other's commands, requests or frames",
    async (user) => {
      const connection = await connectAs(user);
      heard = [];
      for (const topic of Object.keys(GUARDED)) connection.publish(subjectOf("decoy", topic));
      await connection.flush();
      await pack.runsFor(user === "fleet" ? 1 : 0.2);
      expect(heard).toEqual(Object.keys(GUARDED).filter((topic) => GUARDED[topic] === user));
    },
  );

  it("keep a forged command from the contactors", async () => {
    await pack.expectRecovery();
    async function forgeAs(user) {
      const fields = { packId: "ess", supervisorId: pack.state().bridge.supervisorId, stampS: monotonicS() };
      (await connectAs(user)).publish(subjectOf("ess", "command"), Command.encode(Command.create(fields)));
    }
    for (const user of ["soc", "telematics", "recorder", "fleet"]) await forgeAs(user);
    await pack.runsFor(1);
    pack.expectContactors("closed");
    expect(gateway.running.bus.output()).toMatch(/Publish Violation.*ess\.command/);
  });

  it.each(["recorder", "telematics", "fleet"])(
    "leave %s no way round them through JetStream",
    async (user) => {
      const connection = await connectAs(user);
      const api = user === "fleet" ? "$JS.shed.API" : "$JS.API";
      const ask = (subject, body) =>
        connection.request(`${api}.${subject}`, JSON.stringify(body), { timeout: 3000 }).then(
          (reply) => reply.json(),
          () => ({ error: true }),
        );
      const stream = streamOf("ess", "events");
      heard = [];
      // Telematics may send requests anyway.
      const topics = ["command", "frames.supervisor", ...(user === "telematics" ? [] : ["request"])];
      for (const topic of topics) {
        const [target, name] = [subjectOf("decoy", topic), `${user}-${topic.replace(".", "-")}`];
        const create = (config) =>
          ask(`CONSUMER.CREATE.${stream}`, {
            stream_name: stream,
            config: { ack_policy: "none", ...config },
          });
        expect(await create({ deliver_subject: target })).not.toHaveProperty("error");
        connection.publish(`${api}.CONSUMER.MSG.NEXT.${stream}.${(await create({})).name}`, "1", {
          reply: target,
        });

        const source = `cellwarden.v1.decoy.stored.${name}`;
        const made = await ask(`STREAM.CREATE.${name}`, {
          name,
          subjects: [source],
          republish: { src: source, dest: target },
        });
        expect("error" in made).toBe(user !== "recorder");
        connection.publish(source, Request.encode(Request.create({ action: "open" })));
      }
      await pack.runsFor(1);
      expect(heard).toEqual([]);
      if (user !== "recorder") expect(await ask(`STREAM.PURGE.${stream}`, {})).toHaveProperty("error");
      await pack.expectRecovery();
    },
  );
});
