import type { Gateway, Program } from "../program.ts";
import type { Surface } from "./surface.ts";

const END_MODEL = 0xffff;
const NOT_IMPLEMENTED = [0xffff, 0x8000];
/** The version's text in model 1, and the heartbeat in model 802. */
const isChanging = (address: number) => (address >= 40_044 && address < 40_052) || address === 40_088;
/** sysDescr and upsIdentAgentSoftwareVersion. */
const VERSION_OIDS = [".1.3.6.1.2.1.1.1.0", ".1.3.6.1.2.1.33.1.1.4.0"];
/** The rows of upsAlarmTable and cwFaultTable, which are numbered as they come. */
const SERIAL_ROW = /(\.33\.1\.6\.2\.1\.\d+|\.1628\.1\.3\.1\.\d+\.1)\.\d+$/;

/** A register has no name on the wire, so its value shows that it still means the same. */
export async function addRegisters(surface: Surface, program: Program, gateway: Gateway) {
  async function read(address: number, count: number) {
    const flags = `-0 -1 -o 10 -t 4:hex -r ${address} -c ${count} -p ${gateway.portOf("Modbus")} 127.0.0.1`;
    const { stdout } = await program.tool("mbpoll", flags.split(" "));
    return [...stdout.matchAll(/^\[\d+\]:\s+(0x\w+)/gm)].map(([, hex]) => Number(hex));
  }

  async function add(address: number, count: number) {
    const values = await read(address, count);
    for (const [at, value] of values.entries()) {
      const name = `register ${address + at}`;
      if (NOT_IMPLEMENTED.includes(value) || isChanging(address + at)) surface.add(name);
      // Scale factors and a current at rest lie just below zero.
      else surface.measure(name, value >= 0xff00 ? value - 0x1_0000 : value);
    }
    return values;
  }

  const [, cells = 0] = await add(10_000, 2);
  await add(11_000, cells);
  await add(12_000, cells);
  const words = await read(13_000, 2 * cells);
  for (let at = 0; at < words.length; at += 2)
    surface.measure(`register ${13_000 + at} and the next`, words[at] * 0x1_0000 + words[at + 1]);

  await add(40_000, 2);
  // A new model may take the end marker's place.
  for (let address = 40_002; ; ) {
    const [model = END_MODEL, length] = await read(address, 2);
    if (model === END_MODEL) break;
    surface.add(`register ${address}`, `model ${model} of ${length} registers`);
    for (let at = 0; at < length; at += 125) await add(address + 2 + at, Math.min(125, length - at));
    address += 2 + length;
  }
}

/** Every OID with its type and, unless it tells the time or the version, its value. Returns the walk. */
export async function addOids(surface: Surface, program: Program, gateway: Gateway, withValues: boolean) {
  const flags = `-v2c -c shed-readers -t 10 -On 127.0.0.1:${gateway.portOf("SNMP")} .1.3.6.1`;
  const { stdout } = await program.tool("snmpbulkwalk", flags.split(" "));
  for (const [, oid, type, value] of stdout.matchAll(/^(\.[\d.]+) = ([\w-]+): (.*?) *$/gm)) {
    const name = `OID ${oid.replace(SERIAL_ROW, "$1.N")}, ${type}`;
    const changes = type === "Timeticks" || VERSION_OIDS.includes(oid) || SERIAL_ROW.test(oid);
    if (changes || !withValues) surface.add(name);
    else if (/^-?\d+$/.test(value)) surface.measure(name, Number(value));
    else surface.add(name, value);
  }
  return stdout;
}
