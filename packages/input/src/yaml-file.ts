import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  parseDocument,
  visit,
} from "yaml";
import type { z } from "zod";
import { InputError, locate, messageOf } from "./input-error.ts";
import { printable } from "./printable.ts";
import { readText } from "./text.ts";
import { commaHintAt } from "./yaml-list-commas.ts";
import { COMMA_ADVICE, findHiddenCause, findSwallowedTypo, oddSpaceIn } from "./yaml-typos.ts";

const MAX_BYTES = 2 ** 18;
const MAX_DEPTH = 64;
const MAX_ALIASES = 1000;
const MAX_USES_OF_ANCHOR = 100;
const MAX_PROBLEMS_SHOWN = 10;

/** The value of a key with nothing after its colon. Unlike a `null` that is written out, it may be an oversight. */
export const LEFT_EMPTY = Symbol("left empty");

const SAY_MISSING: z.core.ParseContext<z.core.$ZodIssue> = {
  reportInput: true,
  error: (issue) => (issue.input === undefined ? "missing" : undefined),
};

/** Reads a YAML file and checks it. Each problem names its line and its key. */
export function readYaml<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> {
  return parseYaml(readText(file, MAX_BYTES), file, schema);
}

export function parseYaml<Schema extends z.ZodType>(
  text: string,
  file: string,
  schema: Schema,
): z.output<Schema> {
  refuseDeepNesting(text, file);
  const lineCounter = new LineCounter();
  // The library's own search for repeated keys takes quadratic time.
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    logLevel: "error",
    uniqueKeys: false,
  });
  const fail = (cause: string, offset = 0): never => {
    throw new InputError(printable(cause), { file, line: lineCounter.linePos(offset).line });
  };
  const failWithHiddenCause = (): void => {
    const hidden = findHiddenCause(text);
    if (hidden) fail(hidden.cause, hidden.offset);
  };
  const [syntax] = document.errors;
  if (syntax) failWithHiddenCause();
  if (syntax)
    fail(syntax.code === "MULTIPLE_DOCS" ? "expected only one YAML document" : syntax.message, syntax.pos[0]);
  const typo = findSwallowedTypo(document, text);
  if (typo) fail(typo.cause, typo.offset);
  checkKeysAndAliases(document, fail);
  if (document.contents === null) throw new InputError("the file is empty", { file });
  markEmptyValues(document);
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MAX_USES_OF_ANCHOR });
  } catch (error) {
    throw new InputError(messageOf(error), { file });
  }
  try {
    return checkData(data, file, schema, (path) => ({
      line: lineCounter.linePos(offsetOf(document, path)).line,
      hint: commaHintAt(document, text, path),
    }));
  } catch (error) {
    failWithHiddenCause();
    throw error;
  }
}

function markEmptyValues(document: Document): void {
  visit(document, {
    Pair(_, { value }) {
      if (isScalar(value) && value.value === null && value.source === "" && !value.tag)
        value.value = LEFT_EMPTY;
    },
  });
}

/** Checks data that is already parsed, with the same messages as for a file. */
export function checkData<Schema extends z.ZodType>(
  data: unknown,
  file: string,
  schema: Schema,
  inText?: (path: readonly PropertyKey[]) => { line: number; hint: string | undefined },
): z.output<Schema> {
  const result = schema.safeParse(data, SAY_MISSING);
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({ path: [...issue.path, key], message: "unknown key" }))
      : [{ path: issue.path, message: plainCause(issue) ?? issue.message }],
  );
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ path, message }) => {
    const key = path.map(String).join(".") || "top level";
    const { line, hint } = inText?.(path) ?? {};
    return locate(printable(`${key}: ${message}${hint ? `; ${hint}` : ""}`), { file, line });
  });
  if (problems.length > lines.length)
    lines.push(locate(`and ${problems.length - lines.length} more`, { file }));
  throw new InputError(lines.join("\n"));
}

/** What is wrong with a value of the wrong type, where "expected number, received string" would not tell. */
function plainCause({ code, input }: z.core.$ZodIssue): string | undefined {
  if (code !== "invalid_type" && code !== "invalid_union" && code !== "invalid_value") return undefined;
  if (input === LEFT_EMPTY) return "has no value; give one, or take the key out";
  if (typeof input !== "string") return undefined;
  if (/^[-+]?[\d.]*(,\d[\d.]*)+(e[-+]?\d+)?$/i.test(input)) return `${input} is no number; ${COMMA_ADVICE}`;
  const oddSpace = oddSpaceIn(input);
  return oddSpace && `has ${oddSpace}`;
}

/** Checks data from inside another schema's transform, which takes over the problems. Undefined if there are any. */
export function checkWithin<Schema extends z.ZodType>(
  context: z.RefinementCtx,
  data: unknown,
  schema: Schema,
): z.output<Schema> | undefined {
  const { data: checked, error } = schema.safeParse(data, SAY_MISSING);
  for (const issue of error?.issues ?? []) context.issues.push(issue as never);
  return checked;
}

/** Where a key stands or, when it is missing, its nearest parent. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(path.at(-1)))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}

function checkKeysAndAliases(document: Document, fail: (cause: string, offset?: number) => never): void {
  const anchors = new Map<string, Node>();
  let aliases = 0;
  visit(document, {
    Node(_, node, ancestors) {
      const offset = node.range?.[0];
      if (isAlias(node)) {
        const target =
          anchors.get(node.source) ?? fail(`no anchor &${node.source} stands before its alias`, offset);
        if (ancestors.includes(target)) fail(`the alias *${node.source} lies inside its own anchor`, offset);
        if (++aliases > MAX_ALIASES) fail(`more than the limit of ${MAX_ALIASES} aliases`, offset);
      } else if (node.anchor) anchors.set(node.anchor, node);
      const seen = new Set<string>();
      for (const { key } of isMap(node) ? node.items : []) {
        if (!isScalar(key)) continue;
        if (seen.has(`${key.value}`)) fail(`${key.value}: keys must be unique`, key.range?.[0]);
        seen.add(`${key.value}`);
      }
    },
  });
}

// Building the document recurses, so depth is measured first, token by token.
function refuseDeepNesting(text: string, file: string): void {
  let line = 1;
  const parser = new Parser(() => line++);
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    // The stack also holds the document and the innermost value.
    if (parser.stack.length > MAX_DEPTH + 2) {
      throw new InputError(`nested deeper than the limit of ${MAX_DEPTH} levels`, { file, line });
    }
  }
}
