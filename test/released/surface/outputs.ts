import type { Program } from "../program.ts";
import { Surface } from "./surface.ts";

const DIVIDER = "--isolation-ohm 10e6 --sense-ohm 40e3 --tolerance-percent 0.5 --tempco-ppm 50";

/** Every command with `--json` that needs no gateway, under the name that its keys are listed by. */
const JSON_COMMANDS = {
  "balance simulate PACK": "balance simulate shed.yaml --topology shunt --spread-percent 1",
  "balance simulate": "balance simulate --volts 3,3.1 --capacitance-f 0.1",
  "can decode": "can decode drive.log --dbc profile.dbc",
  "credentials init": "credentials init --dir keys --host shed.example",
  "credentials add": "credentials add guest --dir keys --read shed",
  "credentials list": "credentials list --dir keys",
  "credentials renew": "credentials renew --dir keys",
  "credentials revoke": "credentials revoke guest --dir keys",
  diagnoses: "diagnoses shed.yaml",
  doctor: "doctor shed.yaml --interface absent0",
  "hv budget": `hv budget ${DIVIDER} --temperature-c 105 --voltage-v 450 --adc-reference-v 5`,
  "impedance ageing": "impedance ageing shed.yaml",
  "impedance calibrate": "impedance calibrate life.csv --test life.csv",
  "impedance fit": "impedance fit spectrum.csv",
  "impedance measure": "impedance measure capture.csv",
  "ntc convert": "ntc convert --table thermistor.csv --resistance-ohm 10000",
  replay: "replay box.log.gz --pack box.log.pack.yaml",
  "replay --profile": "replay drive.log --profile profile.yaml",
  simulate: "simulate scenario.yaml",
  "soc estimate": "soc estimate cell.csv --model model.json",
  "soc fit": "soc fit cell.csv --capacity-ah 2.9 --out fitted.json",
};

/** The JSON keys and CSV columns of the commands that work on files. */
export async function outputSurface(program: Program) {
  const surface = new Surface();
  for (const [name, command] of Object.entries(JSON_COMMANDS)) {
    const { status, stdout, stderr } = await program.run(`${command} --json`);
    if (!stdout) throw new Error(`\`cellwarden ${command} --json\` printed nothing:\n${stderr}`);
    surface.add(`${name}: exit status`, status);
    surface.addKeys(name, JSON.parse(name === "can decode" ? stdout.split("\n")[0] : stdout));
  }
  surface.addColumns("soc estimate", await program.text("soc estimate cell.csv --model model.json"));
  return surface;
}
