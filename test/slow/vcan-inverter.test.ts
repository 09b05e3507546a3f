import { describe, expect, it } from "vitest";
import { lacksPrograms } from "../support/needs.ts";
import { lacksVcan, runOnVcan } from "../support/vm.ts";

// An emulated machine stalls for seconds at a time, and has no time for a fast pack.
const PACK = `
id: store
interface: vcan0
cells: { chemistry: lfp, inSeries: 16, capacityAh: 280 }
limits: { chargeCurrentA: 100, dischargeCurrentA: 140 }
soc: { enabled: false }
timing: { fastS: 0.5, cellsS: 1, temperaturesS: 2, commandS: 0.5, leaseS: 20, staleS: 20, bootS: 1 }
`;

const SCRIPT = `
ip link add dev vcan1 type vcan && ip link set vcan1 up
trap 'rm -rf /tmp/gateway-$$' EXIT
last() { grep " $1#" inverter-bus | tail -n 1 | grep -q "#$2"; }
beat() { cansend vcan1 305#0000000000000000; last 359 00000000; }

candump -L vcan0 > pack-bus &
candump -L vcan1 > inverter-bus &
$NODE $PROGRAM run pack.yaml --data-dir /tmp/gateway-$$ --only can-bridge,hv-sensing,thermal,supervisor,site-protocols > started &
wait_for grep -q Ready started

# The pack's own frames, played on the inverter's bus, must not pass for measurements.
$NODE $PROGRAM simulator simulated.yaml --interface vcan1 > stray &
stray=$!
wait_for grep -q " 030#" inverter-bus
sets=$(grep -c " 351#" inverter-bus)
more_sets() { [ $(grep -c " 351#" inverter-bus) -gt $((sets + 8)) ]; }
wait_for more_sets
kill $stray
wait $stray
cp inverter-bus while-stray

$NODE $PROGRAM simulator simulated.yaml --interface vcan0 > simulated &
wait_for last 351 ....E8037805
wait_for last 356 ....
# Only the warning for the missing heartbeat is left, and a heartbeat ends it.
wait_for last 359 00000008
wait_for beat
`;

const idsIn = (log: string) => new Set(log.match(/(?<= )[0-9A-F]{3}(?=#)/g));

describe.skipIf(lacksPrograms("nats-server") || lacksVcan())("an inverter on a second vcan", () => {
  it("alone gets the inverter frames, and gives nothing but its heartbeat", async () => {
    const given = {
      "pack.yaml": `${PACK}inverter: { dialect: pylontech, interface: vcan1 }`,
      "simulated.yaml": PACK,
    };
    const { status, output, files } = await runOnVcan(SCRIPT, { files: given, timeoutS: 900 });
    expect(status, `${output}\n${files["inverter-bus"]?.slice(-1000)}`).toBe(0);

    expect(idsIn(files["while-stray"])).not.toContain("356");
    expect(files["while-stray"]).not.toMatch(/ 351#....(?!00000000)/);
    expect([...idsIn(files["pack-bus"])].filter((id) => id.startsWith("3"))).toEqual([]);
    const afterwards = files["inverter-bus"]
      .slice(files["while-stray"].length)
      .split("\n")
      .slice(-20)
      .join("\n");
    expect([...idsIn(afterwards)].filter((id) => !id.startsWith("3"))).toEqual([]);
    expect([...idsIn(files["inverter-bus"])]).toEqual(
      expect.arrayContaining(["351", "356", "359", "35C", "35E"]),
    );
  });
});
