import { readFileSync } from "node:fs";
import { assetPath } from "@cellwarden/input";
import { expect, test } from "vitest";
import { lacksPrograms } from "../support/needs.ts";
import { bundleForVcan, lacksVcan, runOnVcan } from "../support/vm.ts";

// An emulated machine stalls for seconds at a time, so the examples are slowed down, and their links with them.
const [LEASE_S, COMMAND_S] = [15, 1];
const SLOWED = `
timing: { fastS: 0.5, cellsS: 5, temperaturesS: 5, commandS: ${COMMAND_S}, leaseS: ${LEASE_S}, staleS: ${LEASE_S}, bootS: 3600 }
soc: { enabled: false }
`;

const shipped = (path) => readFileSync(assetPath(path), "utf8");

function slowed(example, buses, farads) {
  return shipped(`deploy/packs/${example}.yaml`)
    .replaceAll(/\bcan(\d)/g, `${buses}$1`)
    .replace(/linkCapacitanceF: [\d.]+/, `linkCapacitanceF: ${farads}, feedbackS: 20`)
    .replace("profile: bmw-sbox", "profile: ./bmw-sbox.yaml")
    .replace("keepAlive: true", "keepAlive: false")
    .replace("load: cycle", "load: idle")
    .concat(SLOWED);
}

// The test's own marks go on a bus of their own, so that they are in order with the frames.
const SCRIPT = `
cellwarden="$NODE $PROGRAM"
# At its raised priority, the safety path would starve the simulators of an emulated machine.
run="setpriv --bounding-set -sys_nice $cellwarden run sbox.yaml leaf-store.yaml --nats 127.0.0.1:4222"
trap 'rm -rf /tmp/gateway-$$ /tmp/supervisor-$$' EXIT
for bus in box0 box1 leaf0 leaf1 leaf2; do ip link add dev $bus type vcan && ip link set $bus up; done
mark() { cansend vcan0 "00$1#"; }
supervise() { $run --only supervisor --data-dir /tmp/supervisor-$$ > supervisor 2>> supervisor.log & supervisor=$!; wait_for grep -q Ready supervisor; }
last() { grep " $1#" bus.log | tail -n 1; }
second() { last "$1" | tr -d '(' | cut -d . -f 1; }
closed() { last "box1 100" | grep -q '#6A' && last "leaf1 201" | grep -q '#05'; }
close() { timeout 240 $closer 127.0.0.1:4222 sbox leaf-store; wait_for closed; }
# The devices' own frames tell the time.
outlasts() { [ $(second "$1") -gt $(($(second "$2") + $3)) ]; }
lapsed() { outlasts "box1 220" "box1 100" ${LEASE_S + 4} && outlasts "leaf1 701" "leaf1 201" ${LEASE_S + 4}; }
commanded() { outlasts "box1 100" "vcan0 00$1" 5 && outlasts "leaf1 741" "vcan0 00$1" 5; }

nats-server -a 127.0.0.1 2> nats &
wait_for grep -q "is ready" nats
candump -L any > bus.log &
$cellwarden simulator sbox.yaml --interface box0 > box &
$cellwarden simulator leaf-store.yaml --interface leaf0 > leaf &
$run --only can-bridge,hv-sensing,thermal --data-dir /tmp/gateway-$$ > gateway &
supervise
for program in box leaf gateway; do wait_for grep -q Ready $program; done

close
kill -STOP $supervisor; mark 1
wait_for lapsed
mark 2; kill -CONT $supervisor
wait_for commanded 2
mark 3

close
kill -KILL $supervisor; mark 4
wait_for lapsed
mark 5; : > supervisor; supervise
wait_for commanded 5
mark 6
`;

const PACKS = [
  { command: "box1 100", closed: "6A", open: "55", holding: ["box1 100", "box1 300"] },
  { command: "leaf1 201", closed: "05", open: "00", holding: ["leaf1 201", "leaf1 741"] },
];

function framesOf(log) {
  return [...log.matchAll(/^\(([\d.]+)\) +(\w+) (\w+)#(\w*)$/gm)].map(([, timeS, bus, id, data]) => ({
    timeS: Number(timeS),
    name: `${bus} ${id}`,
    data,
  }));
}

test.skipIf(lacksPrograms("nats-server", "setpriv") || lacksVcan())(
  "on real vcans, a paused or killed supervisor stops every frame that holds an output, and nothing closes after",
  async ({ annotate }) => {
    const given = {
      // Commissioning would take minutes at this pace, so the box is declared to open on silence. No frame changes.
      "bmw-sbox.yaml": shipped("packages/can/profiles/bmw-sbox.yaml").replace(
        "opensOnSilence: false",
        "opensOnSilence: true",
      ),
      "bmw-sbox.dbc": shipped("packages/can/profiles/bmw-sbox.dbc"),
      "sbox.yaml": slowed("sbox", "box", 0.2),
      "leaf-store.yaml": slowed("leaf-store", "leaf", 0.03),
    };
    const { status, output, files } = await runOnVcan(`closer="${bundleForVcan("vm-closer")}"${SCRIPT}`, {
      files: given,
      timeoutS: 900,
    });
    expect(status, `${output}\n${files["supervisor.log"]}`).toBe(0);

    const frames = framesOf(files["bus.log"]);
    const markS = (mark) => frames.find(({ name }) => name === `vcan0 00${mark}`).timeS;
    const between = (fromS, untilS, ...names) =>
      frames.filter(({ timeS, name }) => timeS > fromS && timeS < untilS && names.includes(name));
    const boxV = (id, untilS) =>
      (Buffer.from(between(0, untilS, `box1 ${id}`).at(-1).data, "hex").readUInt32LE() - 2 ** 31) / 1000;

    for (const [how, first] of Object.entries({ paused: 1, killed: 4 })) {
      const [lostS, backS, endS] = [first, first + 1, first + 2].map(markS);
      for (const { command, closed, open, holding } of PACKS) {
        expect(between(0, lostS, command).at(-1).data.slice(0, 2)).toBe(closed);
        for (const name of holding) {
          const lastS = between(0, backS, name).at(-1).timeS;
          await annotate(`${how}: the last ${name} came ${(lastS - lostS).toFixed(2)} s after the signal`);
          // It ran until the loss. A command that was on its way may still pass, as long as its data is fresh.
          expect(Math.abs(lastS - lostS), name).toBeLessThan(LEASE_S + COMMAND_S);
          expect(backS - lastS, name).toBeGreaterThan(LEASE_S);
        }
        const states = between(backS, endS, command).map(({ data }) => data.slice(0, 2));
        expect([...new Set(states)], `${command} after being ${how}`).toEqual([open]);
      }
      // The bridge lived on, so it was not its death that stopped them.
      expect(between(backS - LEASE_S, backS, "leaf0 79B")).not.toEqual([]);
      // Both devices let go: the module says so, and the box's link has begun to drain and is not fed again.
      expect(between(lostS, backS, "leaf1 081").map(({ data }) => data.slice(0, 4))).toEqual(["3081"]);
      const gapsV = [lostS, backS, endS].map((atS) => boxV(210, atS) - boxV(220, atS));
      expect([gapsV[0] < 0.5, gapsV[1] > 1, gapsV[2] > gapsV[1]], `${gapsV}`).toEqual([true, true, true]);
    }
    const inverterBuses = frames.filter(({ name }) => name.endsWith(" 151")).map(({ name }) => name);
    expect([...new Set(inverterBuses)]).toEqual(["leaf2 151"]);
  },
);
