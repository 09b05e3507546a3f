import { at } from "@cellwarden/battery/numeric";
import type { Message, Report } from "net-snmp";
import type { Engine } from "./engine.ts";

/** The counters below usmStats that a report can name. */
const STATISTIC = { notInTimeWindows: 2, unknownEngineIds: 4 };

/** Turns away a v3 request that was recorded earlier or at another agent (RFC 3414, 3.2), as the library does not. */
export class TimeWindow {
  readonly #engine: Engine;
  readonly #counts = new Map<number, number>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** For a request that is authentic. If it is refused, a report tells its manager our id and time. */
  admits(request: Message, send: (report: Report) => void): boolean {
    const claimed = request.msgSecurityParameters;
    if (!claimed) return true;
    const isForUs = this.#engine.engineID.equals(claimed.msgAuthoritativeEngineID);
    if (isForUs && this.#engine.isTimely(claimed)) return true;
    const report = this.#report(request, isForUs ? STATISTIC.notInTimeWindows : STATISTIC.unknownEngineIds);
    if (isForUs) {
      // A manager takes the time only from a message that is signed.
      report.user = request.user;
      report.msgSecurityParameters.msgUserName = claimed.msgUserName;
      report.setAuthentication(true);
    }
    if (request.isReportable()) send(report);
    return false;
  }

  #report(request: Message, statistic: number): Report {
    const count = ((this.#counts.get(statistic) ?? 0) + 1) % 2 ** 32;
    this.#counts.set(statistic, count);
    const report = request.createReportResponseMessage(this.#engine, "", statistic);
    report.setReportable(false);
    report.pdu.id = request.pdu.id;
    at(report.pdu.varbinds, 0).value = count;
    return report;
  }
}
