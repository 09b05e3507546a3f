import { type Finding, faulty, type Reading, UNKNOWN, valid } from "@cellwarden/proto";

// A bad scan is ignored, and this many in a row are a fault.
const BAD_SCANS = 3;

/** One temperature sensor, with its reading or its fault. */
export class Sensor {
  readonly cell: number;
  reading: Reading = UNKNOWN;
  finding: Finding | undefined;
  #badScans = 0;

  constructor(cell: number) {
    this.cell = cell;
  }

  sample(temperatureC: number, stampS: number): void {
    this.reading = valid(temperatureC, stampS);
    this.finding = undefined;
    this.#badScans = 0;
  }

  reject(finding: Finding, stampS: number): void {
    if (++this.#badScans < BAD_SCANS) return;
    this.reading = faulty(stampS);
    this.finding = finding;
  }
}
