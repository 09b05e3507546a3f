// Everything here is pure and also runs in the browser. The NATS side is `@cellwarden/view/live`.
export { CATALOGUE, type NamedQuantity, type QuantityName, quantitiesIn } from "./catalogue.ts";
export { type CellValues, cellsOf } from "./cells.ts";
export { describeDuration, describeEnergy, describeLifetime } from "./describe-lifetime.ts";
export { bestOf, isLearning } from "./fallback.ts";
export { columnsOf, spanOf, spansOf, statisticsOf, withSpans } from "./history-point.ts";
export { LatestMessages } from "./latest-messages.ts";
export { nearestSensors } from "./nearest-sensor.ts";
export { type Flow, type PackValues, type PackView, valuesOf, viewOf } from "./pack-view.ts";
export { isSilent, livePart, type PartMessage, STATE_PARTS, type StatePart } from "./parts.ts";
export { partsOf, type QuantityReading, type Sample, sampleOf } from "./quantity.ts";
export { runTimeS } from "./run-time.ts";
export { metricNameOf, UNITS } from "./units.ts";
export { addThroughput, calendarOf, daysOf, noThroughput, type UsageDay, withPresentHour } from "./usage.ts";
