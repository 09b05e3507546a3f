import { InputError } from "@cellwarden/input";
import type { Event, EventQuery } from "@cellwarden/proto";

const MAX_SEARCH_LENGTH = 200;

/** Tells whether an event is of a kind that the query asks for, and holds all its words. */
export function searchOf({ search, kinds }: EventQuery): (event: Event) => boolean {
  if (search.length > MAX_SEARCH_LENGTH)
    throw new InputError(`a search is up to ${MAX_SEARCH_LENGTH} characters`);
  const words = search.toLowerCase().match(/\S+/g) ?? [];
  return ({ kind, text, fault, phase }) => {
    if (kinds.length > 0 && !kinds.includes(kind)) return false;
    const said = [text, fault?.code, fault?.severity, fault?.summary, fault?.detail, phase]
      .join(" ")
      .toLowerCase();
    return words.every((word) => said.includes(word));
  };
}
