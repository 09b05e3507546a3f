import { InputError, locate, readText } from "@cellwarden/input";
import { ANNOTATIONS } from "./annotations.ts";
import { assembleMessages, assembleNodes } from "./assemble.ts";
import { Database } from "./database.ts";
import { readMessage, readNodes, readSignal } from "./definitions.ts";
import { Draft, UnusableStatement } from "./draft.ts";
import { otherFormatOf } from "./other-formats.ts";
import { KEYWORDS, type Statement, splitStatements, type Warn } from "./statements.ts";

const MAX_BYTES = 32 * 2 ** 20;
const MAX_STATEMENTS = 1_000_000;
const MAX_DEFINITIONS = 100_000;
const MAX_WARNINGS = 200;
const MAX_WARNING_LENGTH = 300;

const DEFINITIONS: ReadonlyMap<string, (statement: Statement, draft: Draft, warn: Warn) => void> = new Map([
  ["BU_", readNodes],
  ["BO_", readMessage],
  ["SG_", readSignal],
]);

export function loadDbc(file: string): Database {
  return parseDbc(readText(file, MAX_BYTES), file);
}

/** Reads all that can be used, and warns of the rest. Only what is no DBC at all, or too large, is refused. */
export function parseDbc(text: string, file: string): Database {
  const otherFormat = otherFormatOf(text);
  if (otherFormat) throw new InputError(otherFormat, { file });
  const problems: { message: string; line: number }[] = [];
  let problemCount = 0;
  const warn: Warn = (message, line) => {
    if (problemCount++ >= MAX_WARNINGS) return;
    // A warning quotes the file, which must not be able to steer or flood a terminal.
    problems.push({ message: message.slice(0, MAX_WARNING_LENGTH).replace(/\p{Cc}/gu, "?"), line });
  };
  const draft = readDraft(text, file, warn);
  const messages = assembleMessages(draft, warn);
  const warnings = problems
    .sort((first, second) => first.line - second.line)
    .map(({ message, line }) => locate(message, { file, line }));
  if (problemCount > MAX_WARNINGS)
    warnings.push(locate(`${problemCount - MAX_WARNINGS} more warnings`, { file }));
  return new Database(file, messages, assembleNodes(draft), warnings);
}

function readDraft(text: string, file: string, warn: Warn): Draft {
  const draft = new Draft();
  const annotations: Statement[] = [];
  let [count, definitions] = [0, 0];
  let recognised = false;
  for (const statement of splitStatements(text, file, warn)) {
    const { keyword, tokens, line } = statement;
    if (++count > MAX_STATEMENTS) {
      throw new InputError(`more statements than the limit of ${MAX_STATEMENTS}`, { file, line });
    }
    if (DEFINITIONS.has(keyword) && ++definitions > MAX_DEFINITIONS) {
      throw new InputError(`more messages and signals than the limit of ${MAX_DEFINITIONS}`, { file, line });
    }
    recognised ||= keyword === "BU_" || keyword === "BO_" || keyword === "NS_";
    if (!KEYWORDS.has(keyword)) {
      warn(`skipped an unknown statement, which begins with ${keyword}`, line);
      // It may be a mistyped message, whose signals must not join the one before.
      if (tokens[2] === ":" && /^\d/.test(tokens[0] ?? "")) draft.open = undefined;
    }
    // The NS_ section lists bare keywords.
    else if (tokens.length === 0) continue;
    else if (ANNOTATIONS.has(keyword)) annotations.push(statement);
    else apply(statement, draft, warn);
  }
  if (!recognised) {
    const cause =
      text.trim() === "" ? "the file is empty" : "this is not a DBC file: it has no BO_ or BU_ line";
    throw new InputError(cause, { file });
  }
  // Last, since merged files annotate a message before they define it.
  for (const statement of annotations) apply(statement, draft, warn);
  return draft;
}

function apply(statement: Statement, draft: Draft, warn: Warn): void {
  const { keyword, line } = statement;
  try {
    (DEFINITIONS.get(keyword) ?? ANNOTATIONS.get(keyword))?.(statement, draft, warn);
  } catch (error) {
    if (!(error instanceof UnusableStatement)) throw error;
    warn(`skipped ${keyword}: ${error.cause}`, line);
  }
}
