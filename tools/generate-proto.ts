// protobufjs generates the wire code. Its messages have nullable fields and numbered enums, so this adds
// plain types on top: enums are strings, and only a field in a oneof of its own can be absent.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import protobuf from "protobufjs";
import { pbjs } from "protobufjs-cli";

const SOURCES = "proto/cellwarden/v1";
const OUTPUT = "proto/generated";

type Field = protobuf.Field;

const SCALARS: Readonly<Record<string, { type: string; zero: string }>> = {
  bool: { type: "boolean", zero: "false" },
  string: { type: "string", zero: '""' },
  bytes: { type: "Uint8Array", zero: "new Uint8Array()" },
};

const isOptional = (field: Field): boolean => field.partOf?.fieldsArray.length === 1;
const comment = (text: string | null): string => (text ? `/** ${text.replaceAll("\n", " ")} */\n` : "");

function typeOf(field: Field): string {
  const element = field.resolvedType?.name ?? SCALARS[field.type]?.type ?? "number";
  return field.repeated ? `${element}[]` : element;
}

function zeroOf({ repeated, resolvedType, type }: Field): string {
  if (repeated) return "[]";
  if (resolvedType instanceof protobuf.Type) return `${resolvedType.name}.create()`;
  return resolvedType ? '"unknown"' : (SCALARS[type]?.zero ?? "0");
}

/** The expression that turns field `field` of `m` into its wire form, or back. */
function convert(field: Field, direction: "toWire" | "fromWire"): string {
  const value = `m.${field.name}`;
  const wide = direction === "fromWire" && field.type.endsWith("64");
  const converter = field.resolvedType ? direction + field.resolvedType.name : wide ? "toNumber" : "";
  if (field.repeated) return converter ? `${value}.map(${converter})` : value;
  const absent = isOptional(field) ? "undefined" : direction === "fromWire" ? zeroOf(field) : undefined;
  return absent ? `${value} == null ? ${absent} : ${converter}(${value})` : `${converter}(${value})`;
}

function emitEnum({ name, values, comment: about }: protobuf.Enum): string {
  const prefix = name.replace(/\B[A-Z]/g, "_$&").length + 1;
  const label = (key: string): string => key.slice(prefix).toLowerCase().replaceAll("_", "-");
  const numbers = Object.fromEntries(Object.entries(values).map(([key, value]) => [label(key), value]));
  const labels = Object.fromEntries(Object.entries(values).map(([key, value]) => [value, label(key)]));
  return `${comment(about)}export type ${name} = keyof typeof ${name};
export const ${name} = ${JSON.stringify(numbers)} as const;
const labelsOf${name}: Record<number, ${name}> = ${JSON.stringify(labels)};
const toWire${name} = (label: ${name}): number => ${name}[label];
const fromWire${name} = (value: number): ${name} => labelsOf${name}[value] ?? "unknown";
`;
}

function emitMessage({ name, fieldsArray: fields, comment: about }: protobuf.Type): string {
  if (
    fields.some(
      (field) => field.map || field.options?.proto3_optional || (field.partOf && !isOptional(field)),
    )
  ) {
    throw new Error(`${name}: use no map, no \`optional\`, and no oneof of several fields`);
  }
  const each = (line: (field: Field) => string): string => fields.map(line).join(",\n");
  return `${comment(about)}export interface ${name} {
${each((field) => `${comment(field.partOf?.comment ?? field.comment)}${field.name}${isOptional(field) ? "?" : ""}: ${typeOf(field)}`)}
}
const toWire${name} = (m: ${name}): object => ({
${each((field) => `${field.name}: ${convert(field, "toWire")}`)}
});
const fromWire${name} = (m: any): ${name} => ({
${each((field) => `${field.name}: ${convert(field, "fromWire")}`)}
});
export const ${name}: Codec<${name}> = {
create: (m = {}) => ({
${each((field) => `${field.name}: m.${field.name}${isOptional(field) ? "" : ` ?? ${zeroOf(field)}`}`)}
}),
encode: (m) => wire.${name}.encode(toWire${name}(m)).finish(),
decode: (bytes) => fromWire${name}(wire.${name}.decode(bytes)),
};
`;
}

export async function generateProto(): Promise<void> {
  const files = readdirSync(SOURCES).map((name) => join("cellwarden/v1", name));
  const flags = "-t static-module -w es6 --es6 -p proto --no-create --no-verify --no-convert --no-delimited";
  const more = "--no-typeurl --no-service --no-comments --no-beautify --dependency protobufjs/minimal.js";
  const wire = await promisify(pbjs.main)([
    ...`${flags} ${more}`.split(" "),
    ...files.map((f) => join("proto", f)),
  ]);

  const root = new protobuf.Root();
  root.resolvePath = (_origin, target) => join("proto", target);
  root.loadSync(files, { alternateCommentMode: true }).resolveAll();
  const { nestedArray } = root.lookup("cellwarden.v1") as protobuf.Namespace;

  mkdirSync(OUTPUT, { recursive: true });
  writeFileSync(join(OUTPUT, "wire.js"), String(wire).replace("import * as $protobuf", "import $protobuf"));
  writeFileSync(join(OUTPUT, "wire.d.ts"), "export const cellwarden: any;\n");
  writeFileSync(
    join(OUTPUT, "messages.ts"),
    [
      'import type { Codec } from "../src/codec.ts";',
      'import { cellwarden } from "./wire.js";',
      "const wire = cellwarden.v1;",
      'const toNumber = (value: any): number => (typeof value === "number" ? value : value.toNumber());',
      ...nestedArray.filter((item) => item instanceof protobuf.Enum).map(emitEnum),
      ...nestedArray.filter((item) => item instanceof protobuf.Type).map(emitMessage),
    ].join("\n"),
  );
}
