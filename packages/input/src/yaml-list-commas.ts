import { type Document, isSeq } from "yaml";
import { COMMA_ADVICE } from "./yaml-typos.ts";

const TIGHT_NUMBERS = /[-+]?[\d.]*\d(,\d[\d.]*)+/;

/**
 * `[2,5]` is two numbers, and many correct lists are written so.
 * Only when the list at `path`, or an item of it, is refused may the comma be the cause.
 */
export function commaHintAt(
  document: Document,
  text: string,
  path: readonly PropertyKey[],
): string | undefined {
  const list = [path, path.slice(0, -1)].map((each) => document.getIn(each, true)).find(isSeq);
  if (!list?.flow || !list.range) return undefined;
  const numbers = TIGHT_NUMBERS.exec(text.slice(list.range[0], list.range[1]))?.[0];
  return numbers && `if ${numbers} is one number, ${COMMA_ADVICE}`;
}
