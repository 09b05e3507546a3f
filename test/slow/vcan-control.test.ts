import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Injection, subjectOf } from "@cellwarden/proto";
import { DIAGNOSES } from "@cellwarden/supervisor";
import { describe, expect, test } from "vitest";
import { lacksPrograms, lacksPython, PYTHON, ROOT } from "../support/needs.ts";
import { lacksVcan, runOnVcan } from "../support/vm.ts";

// An emulated machine stalls for seconds at a time, so everything is slowed down.
const pack = (mode) => `
id: bench
mode: ${mode}
interface: vcan0
cells: { chemistry: lfp, inSeries: 4, capacityAh: 100 }
limits: { chargeCurrentA: 50, dischargeCurrentA: 100 }
contactors: { prechargeOhm: 10, linkCapacitanceF: 0.4, breakCurrentA: 300, feedbackS: 20 }
timing: { fastS: 0.25, cellsS: 1, temperaturesS: 2, commandS: 1, leaseS: 20, staleS: 20, bootS: 3600 }
soc: { enabled: false }
nats: { servers: "127.0.0.1:4222" }
`;

function natsPublish(fault) {
  const body = Injection.encode(Injection.create({ packId: "bench", fault }));
  const head = `CONNECT {"verbose":false}\r\nPUB ${subjectOf("bench", "inject")} ${body.length}\r\n`;
  return Buffer.concat([Buffer.from(head), body, Buffer.from("\r\nPING\r\n")]);
}

const SCRIPT = `
cellwarden="$NODE $PROGRAM"
gateway="--data-dir /tmp/gateway-$$ --only can-bridge,hv-sensing,thermal,supervisor,telematics --grpc-port 0"
trap 'rm -rf /tmp/gateway-$$' EXIT
nats-server -a 127.0.0.1 2> nats &
$cellwarden simulator control.yaml --interface vcan0 > simulator &
wait_for grep -q Ready simulator

candump -L vcan0 > monitored.log &
dump=$!
$cellwarden run monitor.yaml $gateway > monitor &
monitor=$!
wait_for grep -q Ready monitor
watching() { $cellwarden status --json --data-dir /tmp/gateway-$$ > status.json && grep -q '"valid"' status.json; }
wait_for watching
$cellwarden contactors close --data-dir /tmp/gateway-$$ > refused 2>&1 || true
kill $monitor; wait $monitor; kill $dump

candump -L vcan0 > controlled.log &
$cellwarden run control.yaml $gateway > control &
wait_for grep -q Ready control
wait_for $cellwarden contactors close --data-dir /tmp/gateway-$$
exec 3<> /dev/tcp/127.0.0.1/4222
cat injection >&3
opened() { grep ' 020#' controlled.log | tail -n 1 | grep -q '#00'; }
wait_for opened
`;

// Prints each change of the signals that tell the story, as a decoder that we did not write reads them.
const DECODE = `
import can, canmatrix, canmatrix.formats, io, json, sys
matrix = canmatrix.formats.loadp_flat(sys.argv[1])
story = {}
for message in can.CanutilsLogReader(io.StringIO(sys.stdin.read())):
    frame = matrix.frame_by_id(canmatrix.ArbitrationId(message.arbitration_id))
    values = {name: float(signal.phys_value) for name, signal in frame.decode(message.data).items()}
    values = {name: value for name, value in values.items() if name not in ("Counter", "Crc")}
    changes = story.setdefault(frame.name, [])
    if values not in changes[-1:]:
        changes.append(values)
print(json.dumps(story))
`;

const decode = (log) =>
  JSON.parse(
    execFileSync(PYTHON, ["-c", DECODE, join(ROOT, "proto/cellwarden.dbc")], {
      input: log,
      encoding: "utf8",
      stdio: "pipe",
    }),
  );

describe.skipIf(lacksPrograms("nats-server") || lacksPython("can", "canmatrix") || lacksVcan())(
  "on a real vcan",
  () => {
    test("monitor mode sends nothing; control mode closes, and opens on a fault", async () => {
      const { status, output, files } = await runOnVcan(SCRIPT, {
        files: {
          "control.yaml": pack("control"),
          "monitor.yaml": pack("monitor"),
          injection: natsPublish("interlock-open"),
        },
        timeoutS: 900,
      });
      expect(status, output).toBe(0);

      expect(files.refused).toContain("monitor mode");
      expect(Object.keys(decode(files["monitored.log"])).sort()).toEqual([
        "CellVoltages",
        "ControllerStatus",
        "PackCurrent",
        "PackVoltages",
        "Temperatures",
        "VehicleRequest",
      ]);

      const story = decode(files["controlled.log"]);
      const commands = story.ContactorCommand.map(
        ({ Negative, Precharge, Positive }) => `${Negative}${Precharge}${Positive}`,
      );
      expect(commands).toEqual(["000", "100", "110", "111", "101", "000"]);
      expect(story.ControllerStatus).toContainEqual(
        expect.objectContaining({ NegativeClosed: 1, PositiveClosed: 1 }),
      );
      expect(story.ControllerStatus.at(-1)).toMatchObject({
        NegativeClosed: 0,
        PositiveClosed: 0,
        InterlockClosed: 0,
        LeaseLapsed: 0,
      });
      const { number } = DIAGNOSES.find(({ code }) => code === "interlock-open");
      expect(story.ActiveFaults).toContainEqual({ Page: 0, Mask: 2 ** number });
      expect(story.PackVoltages.at(-1).PackVoltage).toBeCloseTo(13.2, 1);
    });
  },
);
