/** Other kinds of signal database, by a mark near their start, and the ending by which canconvert knows each. */
const OTHER_FORMATS = [
  { mark: /<NetworkDefinition\b/, name: "a Kayak KCD file", ending: "kcd" },
  { mark: /^[ \t]*FormatVersion[ \t]*=/m, name: "a PEAK SYM file", ending: "sym" },
  { mark: /<(\w+:)?AUTOSAR\b/, name: "an AUTOSAR ARXML file", ending: "arxml" },
];

/** Names a signal database that is no DBC, with the way to convert it. */
export function otherFormatOf(text: string): string | undefined {
  const head = text.slice(0, 8192);
  // A DBC's comment may mention any of the marks.
  if (!/^\s*(<|FormatVersion|\/\/)/.test(head)) return undefined;
  const format = OTHER_FORMATS.find(({ mark }) => mark.test(head));
  return (
    format &&
    `this is ${format.name}, and only DBC is read; convert it with \`canconvert in.${format.ending} out.dbc\` ` +
      "(from canmatrix; on Debian, install canmatrix-utils and python3-lxml)"
  );
}
