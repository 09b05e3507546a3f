import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";
import { FREE_PORTS, writeVehicle } from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { freePort, mosquitto, render } from "../support/mosquitto.ts";
import { lacksPrograms, lacksPython } from "../support/needs.ts";

const NAME = 'Van "1" {{ 7 * 7 }} #/+ ü\n<b>';
const CONFIG = "homeassistant/device/cellwarden_ev/config";
const [STATE, CELLS, AVAILABILITY, RESTRICT, OUTCOME] = [
  "state",
  "cells",
  "availability",
  "restrict",
  "outcome",
].map((name) => `cellwarden/ev/${name}`);

/** What Home Assistant would show for each entity. */
function entities(heard) {
  const { components, state_topic } = heard.last(CONFIG);
  const payloads = { [STATE]: heard.last(STATE), [CELLS]: heard.last(CELLS) };
  const templates = Object.entries(components)
    .filter(([, each]) => each.value_template)
    .map(([key, each]) => [
      key,
      [each.value_template, { value_json: payloads[each.state_topic ?? state_topic] }],
    ]);
  return render(Object.fromEntries(templates));
}

function gatewayIn(live, folder, keys, flags = [], env = {}, command = "demo") {
  return live.cellwarden(
    [command, writeVehicle(folder, keys), "--data-dir", folder, ...FREE_PORTS, ...flags],
    env,
  );
}

describe.skipIf(lacksPrograms("mosquitto", "mosquitto_sub") || lacksPython("jinja2"))(
  "with Mosquitto",
  () => {
    it("shows discovery, states and the last will, also after the broker restarts", async () => {
      const { live, folder } = liveInFolder();
      const broker = await mosquitto(live, folder);
      const keys = { name: NAME, site: NAME, mqtt: { periodS: 0.5 } };
      const demo = await gatewayIn(live, folder, keys, ["--mqtt", `mqtt://127.0.0.1:${broker.port}`]);
      await until(() => demo.output().includes("keeps trying"));

      const isWhole = (heard) =>
        heard.last(CONFIG) &&
        heard.last(STATE)?.phase &&
        heard.last(STATE).energyInWh !== null &&
        heard.last(STATE).packVoltageV &&
        heard.last(CELLS)?.voltageV.every(Boolean);
      const first = await broker.start();
      let heard = await broker.listen();
      await until(() => isWhole(heard));
      expect(heard.on(AVAILABILITY)).toEqual(["online"]);
      expect(heard.last(STATE)).toMatchObject({ pack: "ev", name: NAME, site: NAME, phase: "open" });
      expect(heard.last(CELLS).voltageV).toHaveLength(96);

      const { device, components, availability_topic } = heard.last(CONFIG);
      const all = Object.values(components);
      expect([device.name, availability_topic]).toEqual([NAME, AVAILABILITY]);
      expect(JSON.stringify(components)).not.toContain("Van");
      for (const key of ["unique_id", "name"])
        expect(new Set(all.map((each) => each[key])).size).toBe(all.length);
      expect(all.filter((each) => each.command_topic)).toEqual([]);
      for (const key of ["energyInWh", "energyOutWh"])
        expect(components[key]).toMatchObject({
          device_class: "energy",
          state_class: "total_increasing",
          unit_of_measurement: "kWh",
        });
      const shown = entities(heard);
      expect(shown).toMatchObject({
        phase: "open",
        timeToFullS: "None",
        energyInWh: expect.stringMatching(/^\d+\.\d+$/),
      });
      expect(Number(shown.packVoltageV) / Number(shown.cell95VoltageV)).toBeCloseTo(96, -1);
      for (const [key, text] of Object.entries(shown))
        expect(text, key).toMatch(components[key].state_class ? /^(None|-?[\d.e-]+)$/ : /^\w/);

      await broker.publish("homeassistant/status", "online");
      await until(() => heard.on(CONFIG).length === 2);
      await broker.publish(RESTRICT, '{"chargeCurrentA": 1, "durationS": 60}');
      expect(await until(() => heard.last(OUTCOME))).toMatchObject({ result: "refused" });

      await heard.end();
      await first.end();
      await broker.start();
      heard = await broker.listen();
      await until(() => isWhole(heard));
      await demo.end("SIGKILL");
      await until(() => heard.on(AVAILABILITY).join() === "online,offline");
      const late = await broker.listen();
      await until(() => late.all().length >= 3);
      expect(
        late
          .all()
          .map(({ topic }) => topic)
          .sort(),
      ).toEqual([AVAILABILITY, CONFIG, "listening"]);
      expect(late.on(AVAILABILITY)).toEqual(["offline"]);
    });

    it("takes restrictions over mutual TLS, and ignores retained ones", async () => {
      const { live, folder } = liveInFolder();
      const path = (name) => join(folder, "credentials", name);
      const client = {
        caFile: path("ca.pem"),
        certFile: path("issued/viewer/client.pem"),
        keyFile: path("issued/viewer/client.key"),
      };
      expect(cellwarden(["credentials", "init", "--host", "127.0.0.1", "--data-dir", folder]).status).toBe(0);
      const password = "s3cret p@ss";
      execFileSync("mosquitto_passwd", ["-c", "-b", path("passwords"), "bms", password]);
      const broker = await mosquitto(
        live,
        folder,
        [
          `cafile ${client.caFile}`,
          `certfile ${path("server.pem")}`,
          `keyfile ${path("server.key")}`,
          "require_certificate true",
          `password_file ${path("passwords")}`,
        ],
        [
          "--cafile",
          client.caFile,
          "--cert",
          client.certFile,
          "--key",
          client.keyFile,
          "-u",
          "bms",
          "-P",
          password,
        ],
      );
      await broker.start();
      await broker.publish(RESTRICT, '{"id": "before", "chargeCurrentA": 1, "durationS": 600}', "-r");
      const heard = await broker.listen();
      const mqtt = {
        ...client,
        url: `mqtts://127.0.0.1:${broker.port}`,
        username: "bms",
        password: { env: "BROKER_PASSWORD" },
        periodS: 0.5,
        restrict: { allow: ["chargeCurrentA", "socMaxPercent"] },
      };
      const demo = await gatewayIn(
        live,
        folder,
        {
          mqtt,
          mode: "monitor",
          hv: { insulation: null },
          thermal: { heater: null, cooler: null },
          balancing: null,
        },
        [],
        { BROKER_PASSWORD: password },
      );
      await until(() => heard.last(STATE)?.chargeLimitA > 100);
      const send = async (text) => {
        const count = heard.on(OUTCOME).length;
        await broker.publish(RESTRICT, text);
        await until(() => heard.on(OUTCOME).length > count);
        return heard.last(OUTCOME);
      };

      await broker.publish(RESTRICT, '{"id": "meanwhile", "chargeCurrentA": 2, "durationS": 600}', "-r");
      const { "restrict-chargeCurrentA": number, lift } = heard.last(CONFIG).components;
      expect(entities(heard)["restrict-chargeCurrentA"]).toBe("None");
      expect(await send(render({ set: [number.command_template, { value: 20 }] }).set)).toMatchObject({
        result: "done",
      });
      await until(() => heard.last(STATE).chargeLimitA === 20);
      expect(entities(heard)).toMatchObject({
        "restrict-chargeCurrentA": "20",
        chargeLimitReason: "restriction",
      });
      expect(heard.on(OUTCOME)).toHaveLength(1);

      expect(await send('{"id": 7, "chargeCurrentA": -1, "durationS": 9}')).toMatchObject({
        id: 7,
        result: "refused",
      });
      expect(cellwarden(["restrict", "--charge", "50", "--for", "1h", "--data-dir", folder]).status).toBe(0);
      expect(await send(lift.payload_press)).toMatchObject({ result: "done" });
      await until(() => heard.last(STATE).chargeLimitA === 50);
      await until(() =>
        cellwarden(["history", "events", "--data-dir", folder]).stdout.includes(
          "home automation via MQTT asked to restrict: done, charge at most 20 A",
        ),
      );

      expect(await demo.end("SIGTERM")).toBe(0);
      await until(() => heard.on(AVAILABILITY).join() === "online,offline");
      expect(demo.output()).toContain("a retained command on cellwarden/ev/restrict is ignored");
      expect(demo.output()).not.toContain("s3cret");

      // With no authority given, this broker is a stranger.
      const { address } = await live.natsServer(join(folder, "other"));
      const url = `mqtts://bms:${encodeURIComponent(password)}@127.0.0.1:${broker.port}`;
      const wary = await gatewayIn(
        live,
        folder,
        { mqtt: { url } },
        ["--only", "telematics", "--nats", address],
        {},
        "run",
      );
      await until(() => /keeps trying: .*certificate/.test(wary.output()));
      expect(wary.output()).not.toContain("s3cret");
    });

    it("falls back to MQTT 3.1.1, and shows nothing for a pack that is not heard", async () => {
      const { live, folder } = liveInFolder();
      const port = await freePort();
      writeFileSync(join(folder, "nats.conf"), `server_name: broker\nmqtt { listen: "127.0.0.1:${port}" }\n`);
      const { address } = await live.natsServer(join(folder, "nats"), -1, ["-c", join(folder, "nats.conf")]);
      const mqtt = { url: `mqtt://127.0.0.1:${port}`, periodS: 0.5 };
      await gatewayIn(live, folder, { mqtt }, ["--only", "telematics", "--nats", address], {}, "run");
      const take = async (topic) =>
        JSON.parse(
          (await live.spawn("mosquitto_sub", ["-h", "127.0.0.1", "-p", `${port}`, "-t", topic], /}\n/))
            .output()
            .split("\n")[0],
        );
      const payloads = {
        [STATE]: await take(STATE),
        [CELLS]: await take(CELLS),
        [CONFIG]: await take(CONFIG),
      };
      expect(new Set(Object.values(entities({ last: (topic) => payloads[topic] })))).toEqual(
        new Set(["None"]),
      );
    });
  },
);
