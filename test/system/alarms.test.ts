import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { Fault, PackState, SupervisorStatus } from "@cellwarden/proto";
import { Alarms } from "@cellwarden/telematics/alarms";
import { expect, it, onTestFinished } from "vitest";
import { cellwarden, NODE, PROGRAM } from "../support/command.ts";
import { startDemo, writeVehicle } from "../support/grpc.ts";
import { emptyHistory, liveInFolder, publishEvent, range } from "../support/history.ts";
import { until } from "../support/live.ts";

/** A webhook on loopback. While `status` is 0, it hangs up on every request. */
async function receiver(tls = undefined) {
  const hook = { status: 200, attempts: 0, got: [], url: "" };
  const handle = async (request, response) => {
    const body = await text(request);
    hook.attempts++;
    if (hook.status === 0) return request.socket.destroy();
    if (hook.status === 200) hook.got.push({ headers: request.headers, body });
    response.writeHead(hook.status, { location: "/elsewhere" }).end();
  };
  const server = (tls ? createTlsServer(tls, handle) : createServer(handle)).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  hook.url = `http${tls ? "s" : ""}://127.0.0.1:${server.address().port}/s3cret`;
  return hook;
}

const alarmsIn = ({ got }) => got.map(({ body }) => JSON.parse(body));

/** The alarms of a gateway on a virtual clock, with real JetStream, files and sockets. */
async function virtualAlarms(hooks) {
  const webhooks = Object.entries(hooks).map(([name, { url }]) => ({ name, url }));
  const { live, folder, server, bus, pack, settings } = await emptyHistory({ alarms: { webhooks } });
  const [lines, faults] = [[], []];
  const log = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
  const view = { state: () => PackState.create({ pack, supervisor: SupervisorStatus.create({ faults }) }) };
  let nowS = 0;
  let service: Alarms;
  const clock = { nowS: () => nowS, unixS: () => 2e9 + nowS };
  const file = join(folder, "alarms/queue.json");
  const start = async () => {
    service = await live.service(
      new Alarms({ settings, packs: [pack], bus, dataDir: folder, log }, view, clock),
    );
  };
  await start();
  await until(() =>
    service
      .step()
      .then(() => /cursors\W+ev/.test(readFileSync(file, "utf8")))
      .catch(() => false),
  );
  return {
    lines,
    faults,
    server,
    folder,
    start,
    stop: () => service.stop(),
    step: () => service.step(),
    fault: (code, severity = "warning") => Fault.create({ code, severity, unixS: clock.unixS() }),
    announce: (kind, fault) =>
      publishEvent(bus, `${kind} ${fault.code}`, { kind, fault, unixS: clock.unixS() }),
    async run(seconds) {
      for (let left = seconds; left > 0; left--) {
        nowS++;
        await service.step();
      }
    },
  };
}

it("gives each alarm to a webhook that was down for an hour, over restarts", async () => {
  const [down, up] = [await receiver(), await receiver()];
  const rig = await virtualAlarms({ down, up });
  const expected = [];
  for (const minute of range(60)) {
    const fault = rig.fault(`fault-${minute}`);
    const isRestarting = minute % 20 === 10;
    down.status = [0, 503, 302, 401][Math.floor(minute / 15)];
    if (isRestarting) await rig.stop();
    if (minute % 2 === 0) {
      rig.announce("fault-raised", fault);
      rig.announce("fault-cleared", fault);
      expected.push(`raised ${fault.code}`, `ended ${fault.code}`);
    }
    if (isRestarting) await rig.start();
    await until(() => rig.step().then(() => up.got.length >= expected.length));
    await rig.run(60);
  }
  expect(down.got).toEqual([]);
  expect(down.attempts).toBeLessThan(120);

  down.status = 200;
  await rig.run(300);
  for (const hook of [down, up])
    expect(alarmsIn(hook).map(({ kind, code }) => `${kind} ${code}`)).toEqual(expected);
  expect(rig.lines.at(-1)).toBe("alarms: the webhook down takes alarms again");
  expect(rig.lines.join()).not.toContain("s3cret");
});

it("sends a fault once, from the record or without it, and says when its queue was lost", async () => {
  const hook = await receiver();
  const rig = await virtualAlarms({ hook });
  const codes = () => alarmsIn(hook).map(({ kind, code }) => code || kind);
  rig.faults.push(rig.fault("unrecorded"));
  await rig.run(7);
  expect(codes()).toEqual(["unrecorded"]);

  await rig.stop();
  await rig.start();
  rig.announce("fault-raised", rig.faults[0]);
  rig.announce("fault-raised", rig.fault("recorded"));
  await until(() => rig.run(7).then(() => codes().includes("recorded")));
  expect(codes()).toEqual(["unrecorded", "recorded"]);

  await rig.stop();
  await rig.server.end();
  for (const name of ["queue.json", "queue.copy.json"]) writeFileSync(join(rig.folder, "alarms", name), "");
  await rig.start();
  await rig.run(7);
  expect(codes().slice(2)).toEqual(["lost", "unrecorded"]);
});

it("tells of a stop, its acknowledgement and a crash, shaped for ntfy", async () => {
  const { live, folder } = liveInFolder();
  const hook = await receiver();
  const headers = { Title: "{{title}}", Priority: "{{priority}}" };
  const keys = {
    name: "Van\r\nX-More: 1",
    alarms: { webhooks: [{ name: "phone", url: hook.url, headers, body: "{{detail}}" }] },
  };
  const arrives = (title) =>
    until(() => hook.got.find(({ headers }) => title.test(headers.title)), `${title}`);
  const demo = await startDemo(live, folder, keys);
  cellwarden(["stop", "--data-dir", folder]);
  const stop = await arrives(/^Van X-More: 1: critical: .*stop/);
  expect(stop).toMatchObject({
    headers: { priority: "5" },
    body: expect.stringMatching(/^by local via gRPC/),
  });
  expect(stop.headers["x-more"]).toBeUndefined();

  hook.status = 500;
  cellwarden(["faults", "acknowledge", "emergency-stop", "--data-dir", folder]);
  await until(() =>
    demo.output().includes("the webhook phone fails, and its alarms wait: it answered with status 500"),
  );
  await demo.end("SIGKILL");
  hook.status = 200;
  // The killed gateway's own children hold its folder for a moment longer.
  await until(() => startDemo(live, folder, keys).catch(() => undefined));
  expect((await arrives(/acknowledged: .*stop/)).body).toMatch(/^by local via gRPC/);
  expect((await arrives(/crashed/)).body).toContain("ended without a stop");
});

it("tries each webhook from the command line, and trusts only the authority that it is given", async () => {
  const { folder } = liveInFolder();
  cellwarden(["credentials", "init", "--host", "127.0.0.1", "--data-dir", folder]);
  const read = (name) => readFileSync(join(folder, "credentials", name));
  const hook = await receiver({ cert: read("server.pem"), key: read("server.key") });
  const url = { env: "HOOK_URL" };
  const file = writeVehicle(folder, {
    alarms: {
      webhooks: [
        { name: "trusting", url, caFile: "credentials/ca.pem" },
        { name: "wary", url },
      ],
    },
  });
  const env = { ...process.env, HOOK_URL: hook.url };
  const failure = await promisify(execFile)(NODE, [PROGRAM, "alarms", "test", file], { env }).catch(
    (error) => error,
  );
  expect(failure).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^trusting: delivered\nwary: failed, \w*(CERT|SIGNATURE)\w*\n$/),
  });
  expect(alarmsIn(hook)).toMatchObject([{ kind: "test", pack: "ev" }]);
});
