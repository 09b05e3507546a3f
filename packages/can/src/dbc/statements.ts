import { InputError } from "@cellwarden/input";

/** One statement of a DBC file, freed of its layout. */
export interface Statement {
  readonly keyword: string;
  readonly line: number;
  /** The words and marks after the keyword. Each quoted text stands here as a lone `"`. */
  readonly tokens: string[];
  readonly texts: string[];
}

export type Warn = (message: string, line: number) => void;

const MAX_TOKENS = 500_000;

export const KEYWORDS: ReadonlySet<string> = new Set(
  `VERSION NS_ NS_DESC_ BS_ BU_ BO_ SG_ EV_ CM_ BA_ BA_DEF_ BA_DEF_DEF_ BA_REL_ BA_DEF_REL_ BA_DEF_DEF_REL_
  BA_DEF_SGTYPE_ BA_SGTYPE_ VAL_ VAL_TABLE_ BO_TX_BU_ SIG_GROUP_ SIG_VALTYPE_ SG_MUL_VAL_ SIG_TYPE_REF_ SGTYPE_
  SGTYPE_VAL_ SIGTYPE_VALTYPE_ EV_DATA_ ENVVAR_DATA_ CAT_ CAT_DEF_ FILTER BU_SG_REL_ BU_EV_REL_ BU_BO_REL_`.split(
    /\s+/,
  ),
);

// These also name the subject of a comment or attribute, where they begin nothing.
const SUBJECT = /^(?:BU_|BO_|SG_|EV_|BU_.._REL_)$/;
const TAKES_SUBJECT = /^(?:CM_|BA_)/;
const DEFINITION_FOLLOWS = /(?:[ \t]+[^\s":]+){0,2}[ \t]*:/y;
const TOKEN = /\/\/[^\n]*|\\"|[\n":;|@(),[\]]|[^\s":;|@(),[\]\\]+/g;
const AFTER_LONG_TEXT = /\s*(?:[;,]|$)|\s+-?\d+\s+"|[ \t]*\n\s*[A-Z_]{2,16}_\s/y;

/** Splits at keywords as well as at semicolons, so that one damaged statement costs no other. */
export function* splitStatements(text: string, file: string, warn: Warn): Generator<Statement> {
  const pattern = new RegExp(TOKEN);
  let statement: Statement | undefined;
  let line = 1;
  let startsLine = true;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const token = match[0];
    if (token === "\n") line++;
    if (token === "\n" || token.startsWith("//")) {
      startsLine = true;
      continue;
    }
    if (statement && (token === ";" || endsBefore(statement, token, startsLine, text, pattern.lastIndex))) {
      yield statement;
      statement = undefined;
    }
    startsLine = false;
    if (token === ";") continue;
    if (statement) statement.tokens.push(token);
    else statement = { keyword: token, line, tokens: [], texts: [] };
    if (statement.tokens.length > MAX_TOKENS) {
      throw new InputError(`a statement is longer than the limit of ${MAX_TOKENS} words`, { file, line });
    }
    if (token !== '"') continue;
    const end = endOfText(text, pattern.lastIndex);
    const quoted = text.slice(pattern.lastIndex, end);
    statement.texts.push(quoted.replaceAll('\\"', '"'));
    if (text[end] !== '"') warn("a quotation mark is not closed", line);
    pattern.lastIndex = text[end] === '"' ? end + 1 : end;
    for (let at = quoted.indexOf("\n"); at >= 0; at = quoted.indexOf("\n", at + 1)) line++;
  }
  if (statement) yield statement;
}

function endsBefore(
  current: Statement,
  token: string,
  startsLine: boolean,
  text: string,
  at: number,
): boolean {
  const { keyword, tokens, texts } = current;
  // Such a line may be a definition that someone switched off with a `#`.
  if (!KEYWORDS.has(keyword)) return startsLine;
  if (SUBJECT.test(token)) return !TAKES_SUBJECT.test(keyword) || matchesAt(DEFINITION_FOLLOWS, text, at);
  if (KEYWORDS.has(token) && (startsLine || token.endsWith("_"))) return true;
  if (!startsLine) return false;
  // Messages and signals have no semicolon, so they end with the line on which they are complete.
  if (keyword === "BO_") return tokens.length >= 5;
  return keyword === "SG_" && texts.length > 0 && tokens.at(-1) !== '"' && tokens.at(-1) !== ",";
}

/** A text may span lines and hold `\"`, but a stray or missing mark must not swallow the rest of the file. */
function endOfText(text: string, start: number): number {
  let close = text.indexOf('"', start);
  while (close > start && text[close - 1] === "\\") close = text.indexOf('"', close + 1);
  const body = text.slice(start, close < 0 ? undefined : close);
  const lineEnd = body.indexOf("\n");
  if (close >= 0 && (lineEnd < 0 || matchesAt(AFTER_LONG_TEXT, text, close + 1))) return close;
  const firstLine = lineEnd < 0 ? body : body.slice(0, lineEnd);
  // A text that ends in a backslash, such as a Windows path, only looks as if its mark were escaped.
  return start + (firstLine.includes('"') ? firstLine.lastIndexOf('"') : firstLine.length);
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
