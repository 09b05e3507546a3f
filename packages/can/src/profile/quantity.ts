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
  "reportedSocPercent",
  "reportedSohPercent",
  "interlockClosed",
  "contactorsClosed",
] as const;

export type Quantity = (typeof QUANTITIES)[number];

/** These come once for each cell or sensor, counted from 0. */
export const isIndexed = (quantity: Quantity): boolean =>
  quantity === "cellVoltageV" || quantity === "temperatureC";

/** These are read as 1 or 0. */
export const isFlag = (quantity: Quantity): boolean =>
  quantity === "interlockClosed" || quantity === "contactorsClosed";

/** Far above any pack, so that a wild index signal cannot make a reader's arrays grow. */
export const MAX_INDEX = 4095;
