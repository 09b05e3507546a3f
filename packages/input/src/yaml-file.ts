import { CST, type Document, isMap, isNode, isScalar, Lexer, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { InputError, locate, messageOf } from "./input-error.ts";
import { readText } from "./text.ts";

const MAX_BYTES = 2 ** 18;
const MAX_DEPTH = 64;
const MAX_ALIASES = 100;
const MAX_PROBLEMS_SHOWN = 10;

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
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "silent" });
  const [syntax] = document.errors;
  if (syntax) throw new InputError(syntax.message, { file, line: lineCounter.linePos(syntax.pos[0]).line });
  if (document.contents === null) throw new InputError("the file is empty", { file });
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    throw new InputError(messageOf(error), { file });
  }
  return checkData(data, file, schema, (path) => lineCounter.linePos(offsetOf(document, path)).line);
}

/** Checks data that is already parsed, with the same messages as for a file. */
export function checkData<Schema extends z.ZodType>(
  data: unknown,
  file: string,
  schema: Schema,
  lineOf?: (path: readonly PropertyKey[]) => number,
): z.output<Schema> {
  const result = schema.safeParse(data, {
    error: (issue) => (issue.input === undefined ? "missing" : undefined),
  });
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({ path: [...issue.path, key], message: "unknown key" }))
      : [issue],
  );
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map(({ path, message }) => {
    const key = path.map(String).join(".") || "top level";
    return locate(`${key}: ${message}`, { file, line: lineOf?.(path) });
  });
  throw new InputError(lines.join("\n"));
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

// The parser recurses, so depth is measured on the tokens before it runs.
function refuseDeepNesting(text: string, file: string): void {
  let brackets = 0;
  let openedOnLine = 0;
  let line = 1;
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === "flow-map-start" || type === "flow-seq-start") brackets++;
    else if (type === "flow-map-end" || type === "flow-seq-end") brackets = Math.max(0, brackets - 1);
    else if (type === "newline") [openedOnLine, line] = [0, line + 1];
    else if (type === "seq-item-ind" || type === "explicit-key-ind") openedOnLine++;
    else if (type === "map-value-ind" && brackets === 0) openedOnLine++;
    if (brackets + openedOnLine > MAX_DEPTH) {
      throw new InputError(`nested deeper than the limit of ${MAX_DEPTH} levels`, { file, line });
    }
  }
}
