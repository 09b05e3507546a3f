// The numbers of DNP3's application layer (IEEE 1815).

export const CONTROL = { first: 0x80, last: 0x40, confirm: 0x20, unsolicited: 0x10, sequence: 0x0f };

export const FUNCTION = {
  confirm: 0,
  read: 1,
  write: 2,
  select: 3,
  operate: 4,
  directOperate: 5,
  coldRestart: 13,
  warmRestart: 14,
  enableUnsolicited: 20,
  disableUnsolicited: 21,
  measureDelay: 23,
  recordTime: 24,
  response: 0x81,
  unsolicitedResponse: 0x82,
};

/** The forms of operate, freeze and authenticate whose master wants no answer. */
export const UNANSWERED_FUNCTIONS = [6, 8, 10, 12, 33];

/** The internal indications, with their first byte low. Bits 1 to 3 tell of events in the classes 1 to 3. */
export const IIN = {
  broadcast: 0x0001,
  needTime: 0x0010,
  restart: 0x0080,
  functionUnsupported: 0x0100,
  objectUnknown: 0x0200,
  badParameter: 0x0400,
  eventOverflow: 0x0800,
};

export const GROUP = {
  binary: 1,
  binaryEvent: 2,
  relayCommand: 12,
  analog: 30,
  analogEvent: 32,
  analogCommand: 41,
  time: 50,
  commonTime: 51,
  delay: 52,
  class: 60,
  indications: 80,
};

export const QUALIFIER = {
  range8: 0x00,
  range16: 0x01,
  all: 0x06,
  count8: 0x07,
  count16: 0x08,
  indices8: 0x17,
  indices16: 0x28,
};

export const FLAG = { online: 0x01, restart: 0x02, communicationLost: 0x04, overRange: 0x20, state: 0x80 };

export const EVENT_CLASSES = [1, 2, 3] as const;

export type EventClass = (typeof EVENT_CLASSES)[number];

/** The class that a variation of the class group names. The first names the static data, which is no event class. */
export function eventClassOf(variation: number): EventClass | undefined {
  return EVENT_CLASSES[variation - 2];
}
