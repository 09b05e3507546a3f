import { eventClassOf, FUNCTION, GROUP, IIN } from "./codes.ts";
import { type Content, RESPONSE_HEADER_BYTES } from "./fragment.ts";
import { singleObject } from "./objects.ts";
import type { Outstation } from "./outstation.ts";
import { type Header, headersOf, Refusal, type Request } from "./request.ts";

const DONE: Content = {};
const NO_DELAY: Content = { objects: singleObject(GROUP.delay, 2, 0, 2) };
const RESTART_INDEX = 7;
const RECORDED_TIME = 3;
const NOT_SUPPORTED = 4;

/** Carries out any request but a read. None of them reaches the battery. Throws a `Refusal`. */
export function execute(outstation: Outstation, { code, objects }: Request, nowMs: number): Content {
  switch (code) {
    case FUNCTION.write:
      for (const header of headersOf(objects, "values")) write(outstation, header, nowMs);
      return DONE;
    case FUNCTION.select:
    case FUNCTION.operate:
    case FUNCTION.directOperate:
      return declineControls(objects, outstation.settings.fragmentBytes);
    case FUNCTION.coldRestart:
    case FUNCTION.warmRestart:
      expectNone(objects);
      outstation.restart();
      return NO_DELAY;
    case FUNCTION.enableUnsolicited:
    case FUNCTION.disableUnsolicited:
      switchUnsolicited(outstation, objects, code === FUNCTION.enableUnsolicited);
      return DONE;
    case FUNCTION.measureDelay:
      expectNone(objects);
      return NO_DELAY;
    case FUNCTION.recordTime:
      expectNone(objects);
      outstation.clock.record(nowMs);
      return DONE;
    default:
      throw new Refusal(IIN.functionUnsupported);
  }
}

function expectNone(objects: Buffer): void {
  if (objects.length > 0) throw new Refusal(IIN.badParameter);
}

function write(outstation: Outstation, { group, variation, scope, values }: Header, nowMs: number): void {
  if (group !== GROUP.time && group !== GROUP.indications) throw new Refusal(IIN.objectUnknown);
  const [value] = values;
  if (!value || !("count" in scope) || scope.count !== 1) throw new Refusal(IIN.badParameter);
  if (group === GROUP.indications) {
    const clearsRestart = scope.kind === "range" && scope.first === RESTART_INDEX && !(value.readUInt8() & 1);
    if (!clearsRestart) throw new Refusal(IIN.badParameter);
    outstation.showsRestart = false;
  } else if (variation !== RECORDED_TIME) outstation.clock.set(value.readUIntLE(0, 6), nowMs);
  else if (!outstation.clock.setRecorded(value.readUIntLE(0, 6))) throw new Refusal(IIN.badParameter);
}

/** A master expects its controls back, each with a status in its last byte. There is no output to operate. */
function declineControls(objects: Buffer, fragmentBytes: number): Content {
  const echo = Buffer.from(objects);
  for (const { group, scope, values } of headersOf(echo, "values")) {
    if (group !== GROUP.relayCommand && group !== GROUP.analogCommand) throw new Refusal(IIN.objectUnknown);
    if (scope.kind !== "indices") throw new Refusal(IIN.badParameter);
    for (const value of values) value.writeUInt8(NOT_SUPPORTED, value.length - 1);
  }
  if (RESPONSE_HEADER_BYTES + echo.length > fragmentBytes) throw new Refusal(IIN.badParameter);
  return { indications: IIN.badParameter, objects: echo };
}

function switchUnsolicited(
  { settings, unsolicitedClasses }: Outstation,
  objects: Buffer,
  isOn: boolean,
): void {
  if (!settings.unsolicited) throw new Refusal(IIN.functionUnsupported);
  const classes = headersOf(objects, "names").map(({ group, variation, scope }) => {
    const eventClass = group === GROUP.class ? eventClassOf(variation) : undefined;
    if (!eventClass) throw new Refusal(IIN.objectUnknown);
    if (scope.kind !== "all") throw new Refusal(IIN.badParameter);
    return eventClass;
  });
  for (const eventClass of classes) {
    if (isOn) unsolicitedClasses.add(eventClass);
    else unsolicitedClasses.delete(eventClass);
  }
}
