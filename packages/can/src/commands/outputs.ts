export const CONTACTORS = ["negative", "precharge", "positive"] as const;
export type Contactor = (typeof CONTACTORS)[number];

/** What a command can switch. All are on or off, except the number of the cell on the impedance relay. */
export const OUTPUTS = [
  ...CONTACTORS,
  "heater",
  "cooler",
  "insulationPositive",
  "insulationNegative",
  "balancer",
  "impedanceRelay",
  "impedanceCell",
] as const;
export type Output = (typeof OUTPUTS)[number];
export type Outputs = Readonly<Partial<Record<Output, boolean | number>>>;

/** The states that a closing passes through, which every device must know. */
export const NEEDED_STATES = [
  "open",
  "negative+precharge",
  "negative+precharge+positive",
  "negative+positive",
] as const;

/** Each is named by the contactors that are closed in it. */
export const STATES = [...NEEDED_STATES, ...CONTACTORS] as const;
export type State = (typeof STATES)[number];

export function stateOf(outputs: Outputs): string {
  return CONTACTORS.filter((contactor) => outputs[contactor]).join("+") || "open";
}
