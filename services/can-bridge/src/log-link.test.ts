import { PackClock } from "@cellwarden/runtime";
import { afterEach, expect, it, vi } from "vitest";
import { LogLink } from "./log-link.ts";

afterEach(() => vi.restoreAllMocks());

/** Plays a log of two seconds on a host that takes `openS` to open it, and gives the clocks a second after its end. */
async function play(speed, openS) {
  let localS = 100;
  vi.spyOn(process, "hrtime").mockImplementation(() => [localS, 0]);
  const stampsS = [];
  const onEnd = vi.fn();
  async function* read() {
    localS += openS;
    yield [0, 1, 2].map((timeS) => ({ id: 1, data: new Uint8Array(), timeS }));
  }
  const link = new LogLink({ read, speed, loop: false, drain: async () => {}, onEnd });
  const service = new PackClock();
  service.follow({ ...link.clock, stampS: link.nowS() });
  await link.start(() => stampsS.push(link.nowS()));
  await vi.waitFor(() => expect(onEnd).toHaveBeenCalledWith(undefined), 30_000);
  localS += 1;
  return { stampsS, bridgeS: link.nowS(), serviceS: service.nowS() };
}

it.each([1, 10, Number.POSITIVE_INFINITY])(
  "at speed %s, a slow start leaves no lag behind the services",
  async (speed) => {
    const { stampsS, bridgeS, serviceS } = await play(speed, 5);
    expect(stampsS).toEqual([0, 1, 2]);
    expect(bridgeS).toBeCloseTo(serviceS, 2);
  },
);

it("runs on from the end of a log that was played fast", async () => {
  expect(await play(Number.POSITIVE_INFINITY, 0)).toMatchObject({ stampsS: [0, 1, 2], bridgeS: 3 });
});
