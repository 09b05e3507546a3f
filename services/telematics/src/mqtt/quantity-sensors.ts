import { CATALOGUE, type NamedQuantity, type QuantityName } from "@cellwarden/view";
import type { Component, Components } from "./component.ts";

type Quantity = Omit<NamedQuantity, "name">;

const DEVICE_CLASSES: Partial<Record<Quantity["unit"], string>> = {
  V: "voltage",
  A: "current",
  W: "power",
  "°C": "temperature",
  s: "duration",
};

const ROWS = Object.entries(CATALOGUE) as [QuantityName, Quantity][];

/** Two rows with one label are the ends of a range. */
function nameOf(name: QuantityName, { label }: Quantity): string {
  const [low, high] = ROWS.filter(([, other]) => other.label === label).map(([each]) => each);
  return high === undefined ? label : `${label}, ${name === low ? "lowest" : "highest"}`;
}

function sensorOf(name: QuantityName, quantity: Quantity): Component {
  const { unit, digits, metric } = quantity;
  // Prometheus' suffix for a counter is how the catalogue marks one.
  const isCounter = metric?.name.endsWith("_total") === true;
  const value = `value_json.${name}`;
  const sensor = {
    platform: "sensor",
    name: nameOf(name, quantity),
    state_class: isCounter ? "total_increasing" : "measurement",
    device_class: name === "socPercent" ? "battery" : DEVICE_CLASSES[unit],
    unit_of_measurement: unit || undefined,
    suggested_display_precision: digits,
    value_template: `{{ ${value} }}`,
  };
  if (unit !== "Wh") return sensor;
  return {
    ...sensor,
    device_class: isCounter ? "energy" : "energy_storage",
    unit_of_measurement: "kWh",
    suggested_display_precision: 2,
    value_template: `{{ None if ${value} is none else (${value} / 1000) | round(3) }}`,
  };
}

/** A sensor for each quantity of the catalogue. */
export function quantitySensors(): Components {
  return Object.fromEntries(ROWS.map(([name, quantity]) => [name, sensorOf(name, quantity)]));
}
