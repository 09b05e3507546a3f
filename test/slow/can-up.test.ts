import { expect, it } from "vitest";
import { lacksPrograms } from "../support/needs.ts";
import { lacksQemu, runOnVcan } from "../support/vm.ts";

const SCRIPT = `
try() {
  name=$1; shift
  env "$@" $REPOSITORY/deploy/can/can-up can0 2> $name.said && echo 0 > $name.status || echo $? > $name.status
  ip -details -json link show dev can0 > $name.link
}
try plain BITRATE=250000 LISTEN_ONLY=on
try typo DATA_BITRATE=2M
try rate BITRATE=250k DATA_BITRATE=2000000
try listen LISTEN_ONLY=yes
try slow DATA_BITRATE=125000
try fd DATA_BITRATE=2000000
try off DATA_BITRATE=off LISTEN_ONLY=off
`;

it.skipIf(lacksPrograms("ip") || lacksQemu())(
  "can-up sets up a classic controller, and says that it has no CAN FD",
  async () => {
    const { status, output, files } = await runOnVcan(SCRIPT, { controller: true });
    expect(status, output).toBe(0);
    const after = (name) => {
      const [{ flags, txqlen, linkinfo }] = JSON.parse(files[`${name}.link`]);
      const { bittiming, restart_ms, ctrlmode = [] } = linkinfo.info_data;
      const link = { up: flags.includes("UP"), txqlen, bitrate: bittiming.bitrate, restart_ms, ctrlmode };
      return { status: Number(files[`${name}.status`]), said: files[`${name}.said`], link };
    };

    const link = { up: true, txqlen: 64, bitrate: 250_000, restart_ms: 100, ctrlmode: ["LISTEN-ONLY"] };
    expect(after("plain")).toEqual({ status: 0, said: "", link });
    expect(after("typo")).toEqual({ status: 2, said: expect.stringContaining("it is 2M"), link });
    expect(after("rate")).toEqual({ status: 2, said: expect.stringMatching(/^BITRATE .* 250k/), link });
    expect(after("listen")).toEqual({ status: 2, said: expect.stringContaining("on or off"), link });
    expect(after("slow")).toEqual({ status: 2, said: expect.stringContaining("at least BITRATE"), link });
    // The refusal is the driver's, so ip and the kernel understood the request.
    expect(after("fd")).toMatchObject({
      status: 2,
      said: expect.stringMatching(/not supported.*can do CAN FD/s),
    });
    expect(after("off")).toEqual({ status: 0, said: "", link: { ...link, bitrate: 500_000, ctrlmode: [] } });
  },
);
