import snmp, { type RequestPdu, type ResponsePdu, type Varbind } from "net-snmp";
import type { MibView } from "./mib-view.ts";

const { ErrorStatus, ObjectType, PduType } = snmp;

// With the headers of v3, a bulk response of this size still fits one Ethernet frame.
const BULK_BYTES = 1200;
// A manager may ask for many values by name, so that answer may span a few frames.
const GET_BYTES = 8000;

/** An upper bound: no OID takes more bytes than its text has digits. */
function sizeOf({ oid, value }: Varbind): number {
  return oid.replaceAll(".", "").length + Buffer.byteLength(String(value)) + 10;
}

/** The answer to a request from a manager who is allowed to read. */
export function respond(request: RequestPdu, view: MibView): ResponsePdu {
  if (request.type === PduType.SetRequest)
    return { varbinds: request.varbinds, errorStatus: ErrorStatus.NotWritable, errorIndex: 1 };
  if (request.type === PduType.GetBulkRequest)
    return { varbinds: whileFitting(bulk(request, view), BULK_BYTES) };
  const wanted = request.varbinds.map(({ oid }) =>
    request.type === PduType.GetRequest ? view.get(oid) : view.next(oid),
  );
  const fits = whileFitting(wanted, GET_BYTES).length === wanted.length;
  return fits ? { varbinds: wanted } : { varbinds: [], errorStatus: ErrorStatus.TooBig };
}

function* bulk({ varbinds, nonRepeaters, maxRepetitions }: RequestPdu, view: MibView): Iterable<Varbind> {
  const once = Math.max(0, nonRepeaters);
  for (const { oid } of varbinds.slice(0, once)) yield view.next(oid);
  let row = varbinds.slice(once);
  for (let round = 0; round < maxRepetitions; round++) {
    row = row.map(({ oid }) => view.next(oid));
    yield* row;
    if (row.every(({ type }) => type === ObjectType.EndOfMibView)) return;
  }
}

function whileFitting(varbinds: Iterable<Varbind>, maxBytes: number): Varbind[] {
  const taken: Varbind[] = [];
  let bytes = 0;
  for (const varbind of varbinds) {
    bytes += sizeOf(varbind);
    if (bytes > maxBytes) break;
    taken.push(varbind);
  }
  return taken;
}
