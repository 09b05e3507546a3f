import { describe, expect, it } from "vitest";
import { lacksData, lacksPrograms } from "../support/needs.ts";
import { bundleForVcan, lacksVcan, runOnVcan } from "../support/vm.ts";

// An emulated machine stalls for seconds at a time.
const PACK = "{ id: leaf, profile: nissan-leaf, interface: vcan0, timing: { staleS: 20, bootS: 3600 } }";

const SCRIPT = `
run="$NODE $PROGRAM run pack.yaml --data-dir /tmp/gateway-$$"
log=$DATA/can/packs/nissan-leaf/ze1-62kwh-drive.log
shows() { tail -n 1 summaries | grep "$1" > "$2"; }
trap 'rm -rf /tmp/gateway-$$' EXIT
# In the virtual machine, make room for the frames that come during a stall.
if [ -n "$EMULATED" ]; then echo 64000000 > /proc/sys/net/core/rmem_default; fi

$run --interface can7 2> missing || echo "status $?" >> missing

$run > started &
gateway=$!
wait_for grep -q Ready started
$probe /tmp/gateway-$$ > summaries &
wait_for shows '"link":"up"' before

in_order canplayer -I $log vcan0=can0
wait_for shows '"receivedFrames":41171' played
wait_for shows '"quality":"stale"' ended

ip link set vcan0 down
wait_for shows '"link":"down".*"bus-off"\\|"bus-off".*"link":"down"' down
ip link set vcan0 up
wait_for shows '"link":"up"' up
grep -m 1 " 1DB#" $log | canplayer vcan0=can0
wait_for shows '"quality":"valid"' again

kill $gateway
wait $gateway
`;

describe.skipIf(lacksData() || lacksPrograms("nats-server") || lacksVcan())(
  "cellwarden run on a real vcan",
  () => {
    it("follows a Leaf's drive from canplayer, and outlives the interface going down", async () => {
      const script = `probe="${bundleForVcan("vm-pack-probe")}"${SCRIPT}`;
      const { status, output, files } = await runOnVcan(script, {
        files: { "pack.yaml": PACK },
        timeoutS: 900,
      });
      expect(status, `${output}\n${files.summaries?.slice(-1000)}`).toBe(0);

      expect(files.missing).toMatch(/ip link add dev can7 type vcan.*status 2/s);
      expect(JSON.parse(files.played).faults).toEqual([]);
      expect(JSON.parse(files.ended)).toMatchObject({
        voltageV: { min: 367.5, max: 395, last: 391.5 },
        currentA: { min: -430, max: 61.5, last: -2.5 },
        receivedFrames: 41171,
        crcErrors: 0,
        lostFrames: 0,
        sentFrames: 0,
      });
      expect(JSON.parse(files.again)).toMatchObject({ voltageV: { last: 395 }, currentA: { last: -2 } });
    });
  },
);
