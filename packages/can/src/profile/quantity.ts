/** What another maker's BMS allows. A current or power limit is a magnitude, and a voltage limit is the pack's. */
export const LIMIT_QUANTITIES = [
  "chargeLimitA",
  "dischargeLimitA",
  "chargeLimitW",
  "dischargeLimitW",
  "chargeLimitV",
  "dischargeLimitV",
  "chargeAllowed",
  "dischargeAllowed",
] as const;

/** What a device that drives the contactors says of them. */
export const FEEDBACK_QUANTITIES = [
  "negativeClosed",
  "prechargeClosed",
  "positiveClosed",
  "leaseLapsed",
] as const;

export const QUANTITIES = [
  "packVoltageV",
  "linkVoltageV",
  "currentA",
  "cellVoltageV",
  "cellMinV",
  "cellMaxV",
  "temperatureC",
  "temperatureMinC",
  "temperatureMaxC",
  "temperatureMeanC",
  "temperatureOtherC",
  "reportedSocPercent",
  "reportedSohPercent",
  "interlockClosed",
  "contactorsClosed",
  ...FEEDBACK_QUANTITIES,
  ...LIMIT_QUANTITIES,
  "fault",
  "insulationOhm",
] as const;

export type Quantity = (typeof QUANTITIES)[number];

/** These come once for each cell or sensor, counted from 0. */
export const isIndexed = (quantity: Quantity): boolean =>
  quantity === "cellVoltageV" || quantity === "temperatureC";

/** These are read as 1 or 0. */
export const isFlag = (quantity: Quantity): boolean => /(Closed|Allowed|Lapsed)$|^fault$/.test(quantity);

/** Far above any pack, so that a wild index signal cannot make a reader's arrays grow. */
export const MAX_INDEX = 4095;
