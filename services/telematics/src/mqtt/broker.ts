import { brokerAddressSchema, reveal, type Secret } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import type { IClientOptions } from "mqtt";
import { readClientTls } from "../client-tls.ts";
import type { MqttSettings } from "./topics.ts";

export interface Broker {
  /** Without the login, so it can be shown. */
  readonly address: string;
  readonly options: IClientOptions;
}

export function brokerOf(settings: MqttSettings, file: string): Broker {
  const url = new URL(reveal(settings.url, "mqtt.url", { file }, brokerAddressSchema));
  const loginPart = (key: "username" | "password", secret: Secret | undefined): string | undefined =>
    secret ? reveal(secret, `mqtt.${key}`, { file }) : decodeURIComponent(url[key]) || undefined;
  const [username, password] = [
    loginPart("username", settings.username),
    loginPart("password", settings.password),
  ];
  if (password && !username) throw new InputError("mqtt: a password needs a username", { file });
  const protocol = url.protocol === "mqtts:" ? "mqtts" : "mqtt";
  const port = Number(url.port || (protocol === "mqtts" ? 8883 : 1883));
  const host = url.hostname.replace(/^\[(.*)]$/, "$1");
  return {
    address: `${protocol}://${url.hostname}:${port}`,
    options: { protocol, host, port, username, password, ...readClientTls(settings, url, "mqtt", file) },
  };
}
