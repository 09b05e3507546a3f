import { FEEDBACK_QUANTITIES, type Profile, type Quantity } from "@cellwarden/can/profile";

/** What one device of a pack must provide alone. Limits and fault flags are not here, since every device's bind. */
const QUANTITIES_OF_INPUT = {
  packVoltage: ["packVoltageV"],
  linkVoltage: ["linkVoltageV"],
  current: ["currentA"],
  cells: ["cellVoltageV", "cellMinV", "cellMaxV"],
  temperatures: ["temperatureC", "temperatureMinC", "temperatureMaxC", "temperatureMeanC"],
  charge: ["reportedSocPercent", "reportedSohPercent"],
  insulation: ["insulationOhm"],
  interlock: ["interlockClosed"],
  contactors: ["contactorsClosed", ...FEEDBACK_QUANTITIES],
} as const satisfies Record<string, readonly Quantity[]>;

export type Input = keyof typeof QUANTITIES_OF_INPUT;
export const INPUTS = Object.keys(QUANTITIES_OF_INPUT) as Input[];

/** The inputs that a second device can check. */
export const CHECKABLE = ["packVoltage", "linkVoltage", "current"] as const satisfies Input[];

export function inputOf(quantity: Quantity): Input | undefined {
  return INPUTS.find((input) => QUANTITIES_OF_INPUT[input].some((each) => each === quantity));
}

export const drivesContactors = ({ commands }: Profile): boolean => (commands?.states.length ?? 0) > 0;

/** All that a device of this profile can give. */
export function inputsOf(profile: Profile): Input[] {
  const { messages, diagnostics } = profile;
  const read = [...messages.flatMap(({ quantities }) => quantities), ...(diagnostics?.quantities ?? [])];
  const inputs = read.map(inputOf);
  return INPUTS.filter(
    (input) => inputs.includes(input) || (input === "contactors" && drivesContactors(profile)),
  );
}
