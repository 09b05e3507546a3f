import { CST, type Document, isAlias, isMap, isScalar, Lexer, type Node, type Pair, visit } from "yaml";

/** A slip of the hand that YAML reads as something else, and where it stands in the text. */
export interface Typo {
  readonly cause: string;
  readonly offset: number;
}

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/;
// Between two words, such a space is ordinary text.
const ODD_SPACE_AS_LAYOUT = new RegExp(`(?<=^|[\\s:]|^-)${ODD_SPACE.source}|${ODD_SPACE.source}(?=$|[\\s#])`);
const TIGHT_COLON = /^([a-z_][\w-]*):(?![\s/]|$)/i;
// Programs that write YAML add these tags, which leave the value as it is.
const HARMLESS_TAG = /^tag:yaml.org,2002:(str|int|float|bool|null|map|seq|python\/(tuple|unicode))$/;

export const COMMA_ADVICE = "write a decimal comma as a point, and leave out a thousands comma";

/** Names a character that looks like a space and is none. */
export function oddSpaceIn(text: string): string | undefined {
  const code = ODD_SPACE.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  if (code === undefined) return undefined;
  const name = ["00A0", "2007", "202F"].includes(code) ? "a no-break space" : "an unusual space";
  return `${name} (U+${code}), as in text pasted from a web page; delete it or type an ordinary space`;
}

const missingSpace = (key: string): string => `${key}: a space is missing after the colon`;

/** The first typo that YAML accepts, but that would drop or change a value. */
export function findSwallowedTypo(document: Document, text: string): Typo | undefined {
  let typo: Typo | undefined;
  const note = (node: unknown, cause: string | undefined): void => {
    if (cause !== undefined) typo ??= { cause, offset: (node as Node | null)?.range?.[0] ?? 0 };
  };
  visit(document, {
    Node(_, node) {
      if (hasStrayTag(node)) note(node, "a value that starts with ! needs quotes");
      if (isScalar(node) && node.type === "PLAIN")
        note(node, faultOfValue(node.value, text.slice(node.range?.[0], node.range?.[1])));
      if (!isMap(node)) return;
      for (const [index, pair] of node.items.entries())
        note(pair.key ?? node, faultOfPair(pair, node.items[index - 1]));
    },
  });
  return typo;
}

function hasStrayTag(node: Node): boolean {
  if (node.tag === "!") return isScalar(node) && node.type === "PLAIN";
  return node.tag !== undefined && !HARMLESS_TAG.test(node.tag);
}

function faultOfValue(value: unknown, source: string): string | undefined {
  // A file that declares YAML 1.1 has octal and base-60 numbers.
  if (typeof value === "number" && /^[-+]?0\d+$|:/.test(source) && value !== Number(source))
    return `${source} would be read as ${value}; write a plain decimal number`;
  // An indented line with no space after its colon joins the text above it. A limit's name has a capital in it.
  const joined = /\n[ \t]*([a-z]+[A-Z]\w*):[-\d.]+[ \t]*$/m.exec(source)?.[1];
  return joined && missingSpace(joined);
}

function faultOfPair({ key, value }: Pair, before: Pair | undefined): string | undefined {
  if (isAlias(key) && value !== null) return undefined;
  if (!isScalar(key)) return "a key must be plain text";
  const name = key.source ?? "";
  if (name === "__proto__") return `${name}: unknown key`;
  if (ODD_SPACE.test(name)) return `this line has ${oddSpaceIn(name)}`;
  // Inside { }, whatever stands between two commas becomes a key, even with no colon and no value.
  if (value !== null) return undefined;
  if (/^\d/.test(name) && isScalar(before?.value) && typeof before.value.value === "number")
    return `${before.key}: the comma splits ${before.value.source},${name} in two; ${COMMA_ADVICE}`;
  const tight = TIGHT_COLON.exec(name)?.[1];
  return tight
    ? missingSpace(tight)
    : `${name}: expected a colon and a value; text with a comma needs quotes`;
}

/** Why a file was refused, where the parser's or the schema's own words would hide the cause. */
export function findHiddenCause(text: string): Typo | undefined {
  let offset = 0;
  let previous = "";
  let startsLine = true;
  for (const token of new Lexer().lex(text)) {
    if (token === CST.SCALAR || token === CST.DOCUMENT || token === CST.FLOW_END) {
      previous = token;
      continue;
    }
    // A block of text is a scalar too, but it starts with its own indentation.
    const isPlain = previous === CST.SCALAR && !/^[ \n]/.test(token);
    const odd = isPlain ? ODD_SPACE_AS_LAYOUT.exec(token) : null;
    if (odd) return { cause: `this line has ${oddSpaceIn(odd[0])}`, offset: offset + odd.index };
    const tight = isPlain && startsLine ? TIGHT_COLON.exec(token)?.[1] : undefined;
    if (tight && !/^\s*[,\]]/.test(text.slice(offset + token.length)))
      return { cause: missingSpace(tight), offset };
    if (token.trim() !== "" || token.includes("\n")) startsLine = token.endsWith("\n");
    previous = token;
    offset += token.length;
  }
  return undefined;
}
