import { type Document, isPair, isScalar, isSeq, parse, type Scalar, visit, type YAMLSeq } from "yaml";
import type { z } from "zod";
import { COMMA_ADVICE, type Typo } from "./yaml-typos.ts";

/** Numbers in a list with only a comma between them, such as `2,5`. */
interface Run {
  readonly text: string;
  readonly offset: number;
  readonly path: readonly string[];
}

const READINGS = [
  { pattern: /^[-+]?\d+,\d+(e[-+]?\d+)?$/i, comma: "." },
  { pattern: /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/, comma: "" },
];

/** `[2,5]` is two numbers to YAML. That stands only where the schema would not take the one number 2.5. */
export function findCommaInNumber(document: Document, text: string, schema: z.ZodType): Typo | undefined {
  const runs = runsOf(document, text);
  if (runs.length === 0 || isJson(text)) return undefined;
  for (const { pattern, comma } of READINGS) {
    const candidates = runs.filter((run) => pattern.test(run.text));
    if (candidates.length === 0) continue;
    const issues = schema.safeParse(parse(joined(text, candidates, comma), { uniqueKeys: false })).error
      ?.issues;
    const objections = (issues ?? [])
      .filter(({ path }) => path.length > 0)
      .map(({ path }) => `${path.join(".")}.`);
    const doubtful = candidates.find((run) => {
      const list = `${run.path.join(".")}.`;
      return (
        /,0\d/.test(run.text) || !objections.some((path) => path.startsWith(list) || list.startsWith(path))
      );
    });
    if (!doubtful) continue;
    const advice = `${COMMA_ADVICE}, or put a space after a comma that separates`;
    const cause = `${doubtful.path.join(".")}: ${doubtful.text} may be one number or several; ${advice}`;
    return { cause, offset: doubtful.offset };
  }
  return undefined;
}

function runsOf(document: Document, text: string): Run[] {
  const runs: Run[] = [];
  visit(document, {
    Seq(_, list, ancestors) {
      const spans = tightSpans(list);
      if (spans.length === 0) return;
      const path = ancestors.flatMap((node, depth) => {
        if (isSeq(node)) return `${node.items.indexOf(ancestors[depth + 1] ?? list)}`;
        return isPair(node) ? `${node.key}` : [];
      });
      for (const [offset, end] of spans) runs.push({ text: text.slice(offset, end), offset, path });
    },
  });
  return runs.sort((a, b) => a.offset - b.offset);
}

function tightSpans({ items, flow }: YAMLSeq): [number, number][] {
  const spans: { start: number; end: number; count: number }[] = [];
  const isNumber = (item: unknown): item is Scalar => isScalar(item) && typeof item.value === "number";
  for (const { range } of flow ? items.filter(isNumber) : []) {
    const [start = 0, end = 0] = range ?? [];
    const last = spans.at(-1);
    if (last?.end === start - 1) Object.assign(last, { end, count: last.count + 1 });
    else spans.push({ start, end, count: 1 });
  }
  return spans.filter(({ count }) => count > 1).map(({ start, end }) => [start, end]);
}

function joined(text: string, runs: readonly Run[], comma: string): string {
  let [result, at] = ["", 0];
  for (const run of runs) {
    result += text.slice(at, run.offset) + run.text.replaceAll(",", comma);
    at = run.offset + run.text.length;
  }
  return result + text.slice(at);
}

// A program that writes JSON puts no space after any comma.
function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
