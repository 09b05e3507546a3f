import { describe, expect, it } from "vitest";
import { bundleForVcan, lacksVcan, runOnVcan } from "../support/vm.ts";

const SCRIPT = `
has() { [ "$(grep -c "$1" "\${3:-events}")" -ge "$2" ]; }

$probe can7 > missing || echo "status $?" >> missing
$probe lo > not-can || true

ip link set vcan0 down
$probe vcan0 > events &
port=$!
wait_for has "state down" 1
ip link set vcan0 up
wait_for has "state up" 1

# Few enough for the socket to hold, should the port stall.
in_order cangen vcan0 -g 5 -I 200 -L 2 -D i -n 200
wait_for has "frame 200" 200
for frame in 1ABCDEF0#01 123#R3 124##100112233445566778899AABB; do cansend vcan0 $frame; done

candump -L -n 2 vcan0,101:7FF > answers &
wait_for grep -q " 101 " /proc/net/can/rcvlist_fil
cansend vcan0 100#CAFE
cansend vcan0 100##000112233445566778899AABB
wait $!

cansend vcan0 20000040#0000000000000000
wait_for has "state bus-off" 1
cansend vcan0 20000100#0000000000000000
wait_for has "state up" 2

ip link set vcan0 down
wait_for has "state down" 2
ip link set vcan0 up
wait_for has "state up" 3
cansend vcan0 100#01
wait_for has sent 3

ip link delete vcan0
wait_for has "state down" 3
ip link add dev vcan0 type vcan
ip link set vcan0 up
wait_for has "state up" 4
cansend vcan0 100#02
wait_for has sent 4

kill $port
wait $port
`;

describe.skipIf(lacksVcan())("SocketCanPort on a real vcan", () => {
  it("receives and sends, and outlives its interface", async () => {
    const { status, output, files } = await runOnVcan(`probe="${bundleForVcan("vm-port-probe")}"${SCRIPT}`);
    expect(status, `${output}\n${files.events?.slice(-1000)}`).toBe(0);
    expect(files.missing).toMatch(/^InputError: .*ip link add dev can7 type vcan.*status 2/s);
    expect(files["not-can"]).toContain("lo is not a CAN interface");
    expect(files.answers).toMatch(/ 101#CAFE\n.* 101##\d00112233445566778899AABB\n$/);

    const counted = Array.from({ length: 200 }, (_, count) => Buffer.from([count, 0]));
    expect(files.events.trim().split("\n")).toEqual([
      "state down",
      "state up",
      ...counted.map((data) => `frame 200 ${data.toString("hex")}`),
      "frame 1abcdef0 01 extended",
      "frame 123  remote",
      "frame 124 00112233445566778899aabb fd",
      ...["frame 100 cafe", "sent true", "frame 100 00112233445566778899aabb fd", "sent true"],
      ...["state bus-off", "frame 40 0000000000000000 error", "state up", "frame 100 0000000000000000 error"],
      ...["state down", "state up", "frame 100 01", "sent true"],
      ...["state down", "state up", "frame 100 02", "sent true"],
    ]);
  });
});
