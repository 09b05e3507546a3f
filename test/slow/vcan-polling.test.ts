import { describe, expect, it } from "vitest";
import { lacksPrograms } from "../support/needs.ts";
import { bundleForVcan, lacksVcan, runOnVcan } from "../support/vm.ts";

// An emulated machine stalls for seconds at a time.
const PACK = "profile: nissan-leaf\ntiming: { commandS: 0.5, leaseS: 20, staleS: 3600 }\n";
const CELLS_MV = Array.from({ length: 96 }, (_, cell) => 3700 + cell);
const REPLY = [0x6102, ...CELLS_MV, 0x8c88, 0x8c88]
  .flatMap((word) => [word >> 8, word & 0xff].map((byte) => byte.toString(16)))
  .join(" ");

// One gateway has both packs, each on a bus of its own, so the silent one has as long to speak as the other needs.
const SCRIPT = `
ip link add dev vcan1 type vcan && ip link set vcan1 up
trap 'rm -rf /tmp/gateway-$$' EXIT
# The sender is started before it is asked, since an emulated machine takes longer for that than we wait.
answer() { until [ "$request" = "21 02" ]; do read -r request; done; echo "$(< reply)"; }
leaf() { while true; do answer | in_order isotpsend -s 7BB -d 79B -p FF vcan0 || true; done; }

candump -L vcan0 > polled-bus &
candump -L vcan1 > silent-bus &
stdbuf -oL isotprecv -l -s 7BB -d 79B vcan0 | leaf &
$NODE $PROGRAM run silent.yaml polled.yaml --data-dir /tmp/gateway-$$ --only can-bridge,hv-sensing > started &
wait_for grep -q Ready started
$probe /tmp/gateway-$$ > summaries &
wait_for grep -q 79B#022104 polled-bus
wait_for grep -q 7BB#2C polled-bus
shows() { grep -m 1 '"cellsV":\\[3' summaries > cells; }
wait_for shows
cansend vcan1 123#01
wait_for grep -q 123#01 silent-bus
`;

const framesIn = (log: string) => [...new Set(log.match(/\w+#\w*(?=\n)/g))].sort();

describe.skipIf(lacksPrograms("nats-server", "isotprecv", "isotpsend") || lacksVcan())(
  "a Leaf played by the kernel's ISO-TP",
  () => {
    it("shows 96 cells for the profile's payloads alone, and hears nothing with polling off", async () => {
      const given = {
        "silent.yaml": `${PACK}id: silent\ninterface: vcan1`,
        "polled.yaml": `${PACK}id: polled\ninterface: vcan0\npolling: { enabled: true, keepAlive: true }`,
        reply: REPLY,
      };
      const script = `probe="${bundleForVcan("vm-pack-probe")}"${SCRIPT}`;
      const { status, output, files } = await runOnVcan(script, { files: given, timeoutS: 900 });
      expect(status, `${output}\n${files["polled-bus"]?.slice(-1000)}`).toBe(0);

      expect(JSON.parse(files.cells).cellsV).toEqual(CELLS_MV.map((cellMv) => cellMv / 1000));
      expect(framesIn(files["polled-bus"]).filter((frame) => !frame.startsWith("7BB#"))).toEqual([
        "50B#000006C0000000",
        "79B#0221020000000000",
        "79B#0221040000000000",
        "79B#3000000000000000",
      ]);
      expect(framesIn(files["silent-bus"])).toEqual(["123#01"]);
    });
  },
);
