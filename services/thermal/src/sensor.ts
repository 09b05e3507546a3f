import { type Finding, faulty, type Reading, UNKNOWN, valid } from "@cellwarden/proto";

// A bad scan is ignored, and this many in a row are a fault.
const BAD_SCANS = 3;

/** One temperature sensor, with its reading or its fault. */
export class Sensor {
  readonly cell: number;
  reading: Reading = UNKNOWN;
  finding: Finding | undefined;
  readonly isExcluded: boolean;
  #badScans = 0;

  constructor(cell: number, excluded: readonly number[]) {
    this.cell = cell;
    this.isExcluded = excluded.includes(cell);
    if (this.isExcluded) this.reading = faulty(0);
  }

  sample(temperatureC: number, stampS: number): void {
    if (this.isExcluded) return;
    this.reading = valid(temperatureC, stampS);
    this.finding = undefined;
    this.#badScans = 0;
  }

  reject(finding: Finding, stampS: number): void {
    if (this.isExcluded || ++this.#badScans < BAD_SCANS) return;
    this.reading = faulty(stampS);
    this.finding = finding;
  }
}
