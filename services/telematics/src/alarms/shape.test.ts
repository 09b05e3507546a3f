import { loadGateway } from "@cellwarden/config";
import { expect, onTestFinished, test, vi } from "vitest";
import { alarmFor } from "./alarm.ts";
import { fieldsOf } from "./fields.ts";
import { shapeOf } from "./shape.ts";
import { webhooksOf } from "./webhook.ts";

const NAME = 'A "b"\\ <!all> & *c* $& {{site}}\r\nX-More: ü';
const gatewayWith = (keys) =>
  loadGateway(["ev"], { alarms: { webhooks: [{ name: "hook", url: "http://127.0.0.1/", ...keys }] } });
const alarmOf = (fields = {}, name = NAME) =>
  alarmFor(
    { id: "ev", name, site: "Shed" },
    { id: "1", kind: "raised", severity: "critical", summary: "Hot", detail: "61 °C", unixS: 0, ...fields },
  );
const shaped = (keys, name = NAME) =>
  shapeOf(gatewayWith(keys).settings.alarms.webhooks[0], "hook", "file")(fieldsOf(alarmOf({}, name)));

test("the default body is JSON with every field", () => {
  const { headers, body } = shaped({});
  expect(headers["content-type"]).toBe("application/json");
  expect(JSON.parse(body)).toMatchObject({
    name: NAME,
    priority: 5,
    message: `${NAME}, Shed: critical: Hot\n61 °C\n1970-01-01T00:00:00.000Z`,
  });
});

test("users' text stays text in JSON, a form, plain text, markup and a header", () => {
  const body = { text: "{{name}}!", more: [{ at: "{{ priority }}", on: true }] };
  expect(JSON.parse(shaped({ body }).body)).toEqual({ text: `${NAME}!`, more: [{ at: 5, on: true }] });
  const form = shaped({
    body: { text: "{{name}}" },
    headers: { "Content-Type": "application/x-www-form-urlencoded" },
  });
  expect([...new URLSearchParams(form.body)]).toEqual([["text", NAME]]);
  expect(shaped({ body: "{{name}}" })).toMatchObject({
    body: NAME,
    headers: { "content-type": "text/plain; charset=utf-8" },
  });
  expect(shaped({ body: "<b>{{name}}</b>", escape: "html" }, "<!all> &").body).toBe(
    "<b>&lt;!all&gt; &amp;</b>",
  );
  expect(shaped({ body: "*{{name}}*", escape: "markdown" }, "[a](b) _c_").body).toBe(
    "*\\[a\\]\\(b\\) \\_c\\_*",
  );

  const titleFor = (name) => shaped({ headers: { Title: "{{name}}" } }, name).headers.title;
  const word = (text) => `=?UTF-8?B?${Buffer.from(text).toString("base64")}?=`;
  expect(["a\r\nB: c", "Küche", "=?x?="].map(titleFor)).toEqual(["a B: c", word("Küche"), word("=?x?=")]);
});

test("a secret from the environment is no template, and no error quotes it", () => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("HOOK_SECRET", "s3cret {{name}}\n");
  const secret = { env: "HOOK_SECRET" };
  expect(shaped({ headers: { Authorization: secret }, body: { token: secret } })).toMatchObject({
    headers: { authorization: "s3cret {{name}}" },
    body: '{"token":"s3cret {{name}}"}',
  });
  const { settings, packs } = gatewayWith({ url: secret });
  expect(() => webhooksOf(settings, packs)).toThrow(
    /hook\.url: the environment variable HOOK_SECRET needs an address such as https:\/\/host\/path$/,
  );
});

test.each([
  [{ url: "ntfy.example/topic" }, "url: needs an address such as"],
  [{ url: { env: "HOOK_UNSET" } }, "HOOK_UNSET is not set"],
  [{ body: { text: ["{{titel}}"] } }, "{{titel}} is none of the placeholders"],
  [{ headers: { Title: "{{titel}}" } }, "{{titel}} is none of the placeholders"],
  [
    { body: '{"text": "{{name}}"}', headers: { "Content-Type": "application/json" } },
    "write the body as a mapping",
  ],
  [{ headers: { "Content-Length": "1" } }, "sets this header itself"],
  [{ headers: { "A b": "1" } }, "a header's name"],
  [{ packs: ["other"] }, "there is no pack other"],
  [{ caFile: "ca.pem" }, "certificates need an address with https://"],
  [{ url: "https://127.0.0.1/", certFile: "a.pem" }, "certFile and keyFile go together"],
  [{ url: "https://127.0.0.1/", caFile: "ev.yaml" }, "caFile holds no certificate"],
])("%j is refused", (keys, cause) => {
  expect(() => {
    const { settings, packs } = gatewayWith(keys);
    webhooksOf(settings, packs);
  }).toThrow(cause);
});

test("a webhook for critical faults alone still gets each trip", () => {
  const { settings, packs } = gatewayWith({ severity: "critical", followUps: false });
  const [webhook] = webhooksOf(settings, packs);
  const alarms = [
    {},
    { severity: "warning", kind: "tripped", code: "tripped" },
    { severity: "warning" },
    { kind: "ended" },
    { pack: "other" },
  ];
  expect(alarms.map((fields) => webhook.wants(alarmOf(fields)))).toEqual([true, true, false, false, false]);
});
