import { type Chemistry, factsOf } from "@cellwarden/battery/chemistry";

export interface PackChoices {
  readonly id: string;
  readonly mode: "monitor" | "control";
  readonly profile: string;
  readonly variant?: string;
  readonly variants?: readonly string[];
  readonly interface?: string;
  /** Given for a profile whose pack can be polled. */
  readonly polling?: { readonly hasKeepAlive: boolean };
  readonly chemistry: Chemistry;
  readonly inSeries: number;
  readonly capacityAh: number;
  readonly chargeCurrentA: number;
  readonly dischargeCurrentA: number;
}

// Plain where YAML cannot take it for anything but text.
const text = (value: string): string =>
  /^[a-z][\w-]*$/i.test(value) && !/^(true|false|null)$/i.test(value) ? value : JSON.stringify(value);

function variantLines({ variant, variants = [] }: PackChoices): string {
  if (variant === undefined) return "";
  const advice = "The figures below come before the variant's, so change them with it";
  return `# One of ${variants.join(", ")}. ${advice}.\nvariant: ${text(variant)}\n`;
}

function pollingLines({ polling }: PackChoices): string {
  if (!polling) return "";
  const keepAlive = polling.hasKeepAlive ? "  # For a pack outside its car.\n#  keepAlive: true\n" : "";
  return `\n# This pack tells its cells only when it is asked. See docs/polling.md for what is sent.\n#polling:\n#  enabled: true\n${keepAlive}`;
}

/** A line that starts with `#` and no space is a key that can be turned on as it stands. */
export function packTemplate(choices: PackChoices): string {
  const { id, mode, profile, chemistry, inSeries, capacityAh, chargeCurrentA, dischargeCurrentA } = choices;
  const { cellV, temperatureC } = factsOf(chemistry);
  const unlessControl = mode === "control" ? "" : "#";
  return `# A Cellwarden pack file. Check it with \`cellwarden doctor FILE\`, and start it with \`cellwarden run FILE\`.
version: 1

# Part of NATS subjects and file names: letters, digits, - and _. Free text goes in name.
id: ${text(id)}
#name: My battery

# monitor: no contactor is commanded, and faults are alarms only.
# control: Cellwarden drives the contactors. It needs a device that switches them, and the contactors below.
mode: ${mode}

# What the pack's frames mean: native, a shipped profile, or the path of your own, from this file's folder.
# For several devices, such as a BMS, a shunt and a relay module, see docs/devices.md.
profile: ${text(profile)}
${variantLines(choices)}
# The SocketCAN interface. Without one, \`cellwarden run\` needs --interface or --log.
${choices.interface ? "" : "#"}interface: ${text(choices.interface ?? "can0")}
${pollingLines(choices)}
cells:
  # nmc, nca, lmo, lfp or lead-acid.
  chemistry: ${chemistry}
  inSeries: ${inSeries}
  # Of one cell, or of one group of cells in parallel.
  capacityAh: ${capacityAh}

# These are only typical figures. Replace them with those of your cells' data sheet.
limits:
  chargeCurrentA: ${chargeCurrentA}
  dischargeCurrentA: ${dischargeCurrentA}
  # The rest are the defaults for ${chemistry}. Discharging stops at empty and charging at full.
  # Beyond min and max lies a critical fault.
  #cellMinV: ${cellV.min}
  #cellEmptyV: ${cellV.empty}
  #cellChargeV: ${cellV.charge}
  #cellFullV: ${cellV.full}
  #cellMaxV: ${cellV.max}
  #chargeMinC: ${temperatureC.chargeMin}
  #chargeMaxC: ${temperatureC.chargeMax}
  #dischargeMinC: ${temperatureC.dischargeMin}
  #dischargeMaxC: ${temperatureC.dischargeMax}

# For control mode, and only examples: give your precharge resistor, the capacitance of the load,
# and the most that the contactors can interrupt.
${unlessControl}contactors:
${unlessControl}  prechargeOhm: 100
${unlessControl}  linkCapacitanceF: 0.002
${unlessControl}  breakCurrentA: ${2 * Math.max(chargeCurrentA, dischargeCurrentA)}

# The gRPC server. Any address beyond loopback needs tls, and \`cellwarden credentials init\`.
#grpc:
#  host: 127.0.0.1
#  port: 50051
#  tls: false

# With no servers, a private one is started. Keep a password out of this file: set CELLWARDEN_NATS.
#nats:
#  servers: nats://127.0.0.1:4222
`;
}
