import type { Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { Phase } from "@cellwarden/proto";
import type { Component, Components } from "./component.ts";
import { quantitySensors } from "./quantity-sensors.ts";
import { HOLDER, type Rights } from "./restrict-command.ts";
import { deviceIdOf, type MqttSettings, topicsOf } from "./topics.ts";

const MISSED_PERIODS = 3;
const MIN_EXPIRY_S = 30;

const choice = (name: string, key: string, options: readonly string[]): Component => ({
  platform: "sensor",
  name,
  device_class: "enum",
  options,
  value_template: `{{ value_json.${key} }}`,
});

const reason = (name: string, key: string): Component => ({
  platform: "sensor",
  name,
  entity_category: "diagnostic",
  value_template: `{{ value_json.${key} }}`,
});

const STATUS: Components = {
  phase: choice(
    "Contactors",
    "phase",
    Object.keys(Phase).filter((phase) => phase !== "unknown"),
  ),
  flow: choice("Flow", "flow", ["charging", "discharging", "at-rest"]),
  chargeLimitReason: reason("Charge limit set by", "chargeLimitReason"),
  dischargeLimitReason: reason("Discharge limit set by", "dischargeLimitReason"),
  problem: {
    platform: "binary_sensor",
    name: "Problem",
    device_class: "problem",
    value_template:
      "{{ None if value_json.severity is none else 'ON' if value_json.severity in ['warning', 'critical'] else 'OFF' }}",
  },
  faults: {
    platform: "sensor",
    name: "Faults",
    // A state holds at most 255 characters.
    value_template:
      "{{ None if value_json.faults is none else (value_json.faults | map(attribute='code') | join(', '))[:255] or 'No faults' }}",
  },
  // The energy dashboard counts power the other way round.
  dischargePowerW: {
    platform: "sensor",
    name: "Discharge power",
    device_class: "power",
    state_class: "measurement",
    unit_of_measurement: "W",
    suggested_display_precision: 0,
    value_template: "{{ None if value_json.powerW is none else 0 - value_json.powerW }}",
  },
};

function cellSensors(pack: Pack, topic: string): Components {
  if (isBank(pack)) return {};
  const { cells, impedance } = pack;
  const sensors: Components = {};
  const shared = {
    platform: "sensor",
    state_topic: topic,
    state_class: "measurement",
    suggested_display_precision: 3,
    enabled_by_default: false,
  };
  for (let cell = 0; cell < cells.inSeries; cell++) {
    sensors[`cell${cell}VoltageV`] = {
      ...shared,
      name: `Cell ${cell} voltage`,
      device_class: "voltage",
      unit_of_measurement: "V",
      value_template: `{{ value_json.voltageV[${cell}] }}`,
    };
    if (!impedance.enabled) continue;
    const ohms = `value_json.resistanceOhm[${cell}]`;
    sensors[`cell${cell}ResistanceOhm`] = {
      ...shared,
      name: `Cell ${cell} resistance`,
      unit_of_measurement: "mΩ",
      value_template: `{{ None if ${ohms} is none else (${ohms} * 1000) | round(4) }}`,
    };
  }
  return sensors;
}

/** Each number is a restriction of its own, which lasts as long as the gateway file allows. */
function controls({ limits }: Pack, { allow, longestS }: Rights, topic: string): Components {
  const terms = {
    chargeCurrentA: { name: "Restrict charge current", max: limits.chargeCurrentA, unit_of_measurement: "A" },
    dischargeCurrentA: {
      name: "Restrict discharge current",
      max: limits.dischargeCurrentA,
      unit_of_measurement: "A",
    },
    socMinPercent: { name: "Discharge down to", max: 100, unit_of_measurement: "%" },
    socMaxPercent: { name: "Charge up to", max: 100, unit_of_measurement: "%" },
  };
  const numbers = allow.map((term): [string, Component] => [
    `restrict-${term}`,
    {
      ...terms[term],
      platform: "number",
      min: 0,
      mode: "box",
      command_topic: topic,
      command_template: `{"name": "${term}", "${term}": {{ value }}, "durationS": ${longestS}}`,
      value_template: `{{ (value_json.restrictions or []) | selectattr('holder', 'eq', '${HOLDER}') | selectattr('name', 'eq', '${term}') | map(attribute='${term}') | first | default(None) }}`,
    },
  ]);
  const lift = {
    platform: "button",
    name: "Lift restrictions",
    command_topic: topic,
    payload_press: '{"lift": true}',
  };
  return { ...Object.fromEntries(numbers), lift };
}

/** The one message that makes a pack a device. Users' text goes only into its name, and never into a template. */
export function discoveryOf(pack: Pack, settings: MqttSettings, rights: Rights | undefined): object {
  const id = deviceIdOf(settings, pack.id);
  const topics = topicsOf(settings, pack.id);
  const { cells } = pack;
  const expiry = { expire_after: Math.max(MIN_EXPIRY_S, Math.ceil(MISSED_PERIODS * settings.periodS)) };
  const components = {
    ...quantitySensors(),
    ...STATUS,
    ...cellSensors(pack, topics.cells),
    ...(rights && controls(pack, rights, topics.restrict)),
  };
  const completed = Object.entries(components).map(([key, component]) => [
    key,
    { ...component, unique_id: `${id}_${key}`, ...(component.platform.endsWith("sensor") && expiry) },
  ]);
  return {
    device: {
      identifiers: [id],
      name: pack.name,
      model: `${cells.inSeries} ${cells.chemistry} cells, ${cells.capacityAh} Ah`,
    },
    origin: { name: "Cellwarden" },
    state_topic: topics.state,
    availability_topic: topics.availability,
    components: Object.fromEntries(completed),
  };
}
