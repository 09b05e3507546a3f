import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { SocketCanPort } from "./index.ts";

// test/slow/vcan-port.test.ts runs the port on a kernel. These are the cases that a vcan cannot show.

const UP = { index: 3, isCan: true, up: true, carrier: true, receivedFrames: 0 };
const frame = (length, more = {}) => ({ id: 1, data: new Uint8Array(length), ...more });

async function startPort(link) {
  const rig = { link, states: [], channels: [], sent: [], frames: [], sendResult: 16 };
  const open = () => {
    const send = (raw) => rig.sent.push(raw) && rig.sendResult;
    const channel = { start() {}, stop: vi.fn(() => channel.onStopped()), send, sendFD: send };
    channel.addListener = (event, listener) => Object.assign(channel, { [event]: listener });
    rig.channels.push(channel);
    return channel;
  };
  const host = { loadDriver: async () => open, hasInterface: () => true, readLink: () => rig.link };
  rig.port = new SocketCanPort("can0", host);
  await rig.port.start({
    onFrame: (each) => rig.frames.push(each),
    onState: (state) => rig.states.push(state),
  });
  return rig;
}

describe("SocketCanPort", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it("says how to create a missing interface", async () => {
    const start = new SocketCanPort("absent7").start({ onFrame() {}, onState() {} });
    await expect(start).rejects.toThrow("ip link add dev absent7 type vcan");
  });

  it("notices a replaced interface that the library missed", async () => {
    const rig = await startPort(UP);
    rig.link = { ...UP, index: 4 };
    vi.advanceTimersByTime(1000);
    expect(rig.states).toEqual(["up", "down", "up"]);
    expect(rig.channels.map(({ stop }) => stop.mock.calls.length)).toEqual([1, 0]);
  });

  it("opens no socket while the interface is down", async () => {
    const rig = await startPort({ ...UP, up: false });
    vi.advanceTimersByTime(60_000);
    expect(rig).toMatchObject({ states: ["down"], channels: [] });
    expect(rig.port.send(frame(8))).toBe(false);
  });

  it("does not flap where sysfs is hidden", async () => {
    const rig = await startPort(undefined);
    for (let attempt = 0; attempt < 3; attempt++) {
      rig.channels.at(-1).onStopped();
      vi.advanceTimersByTime(200);
    }
    expect(rig.states).toEqual(["down"]);
    vi.advanceTimersByTime(200);
    expect(rig.states).toEqual(["down", "up"]);
  });

  it("starts in bus-off, and leaves it with the first frame", async () => {
    const rig = await startPort({ ...UP, carrier: false });
    vi.advanceTimersByTime(1000);
    expect(rig.port.send(frame(8))).toBe(false);
    rig.channels[0].onMessage(frame(8));
    expect(rig.states).toEqual(["bus-off", "up"]);
  });

  it("tries again after a bus-off whose end the driver never announces", async () => {
    const rig = await startPort(UP);
    rig.channels[0].onMessage(frame(8, { id: 0x40, err: true }));
    vi.advanceTimersByTime(800);
    expect(rig.port.send(frame(8))).toBe(false);
    vi.advanceTimersByTime(200);
    expect(rig.port.send(frame(8))).toBe(true);
    expect(rig.states).toEqual(["up", "bus-off", "up"]);
  });

  it("opens a new socket when frames reach the kernel and not us, and not on a bus that is merely quiet", async () => {
    const rig = await startPort(UP);
    const pass = (looks: number, each: () => unknown) => {
      for (let look = 0; look < looks; look++) {
        rig.link = { ...UP, receivedFrames: rig.link.receivedFrames + 1 };
        each();
        vi.advanceTimersByTime(200);
      }
    };
    vi.advanceTimersByTime(60_000);
    pass(50, () => rig.channels[0].onMessage(frame(8)));
    pass(50, () => rig.port.send(frame(8)));
    expect(rig.channels).toHaveLength(1);
    pass(50, () => rig.channels[1]?.onMessage(frame(8)));
    expect(rig.channels.map(({ stop }) => stop.mock.calls.length)).toEqual([1, 0]);
    expect(rig.states).toEqual(["up"]);
  });

  it("keeps its socket for a lone frame that a look finds on its way", async () => {
    const rig = await startPort(UP);
    for (let quietLooks = 1; quietLooks < 20; quietLooks++) {
      vi.advanceTimersByTime(200 * quietLooks);
      rig.link = { ...UP, receivedFrames: quietLooks };
      vi.advanceTimersByTime(200);
      rig.channels[0].onMessage(frame(8));
    }
    expect(rig.channels).toHaveLength(1);
  });

  it("reports a full queue, and keeps invalid frames from the library", async () => {
    const rig = await startPort(UP);
    const invalid = [frame(9), frame(65, { fd: true }), frame(8, { id: 0x800 }), frame(8, { error: true })];
    expect(invalid.filter((each) => rig.port.send(each))).toEqual([]);
    expect(rig.sent).toEqual([]);
    expect(rig.port.send(frame(8))).toBe(true);
    rig.sendResult = -1;
    expect(rig.port.send(frame(8))).toBe(false);
  });

  it.each(["2026-01-01", "2040-01-01"])("ages a backlog by the kernel's stamps, in %s", async (date) => {
    vi.setSystemTime(new Date(date));
    const rig = await startPort(UP);
    vi.advanceTimersByTime(10_000);
    const [seconds, nanoseconds] = process.hrtime();
    // The last two have met a step of the wall clock, forwards and then back.
    for (const ageS of [2.75, 0.5, 86_400, -86_400]) {
      const unixS = Date.now() / 1000 - ageS;
      rig.channels[0].onMessage(frame(8, { ts_sec: unixS | 0, ts_usec: (unixS % 1) * 1e6 }));
    }
    const agesS = rig.frames.map(({ timeS }) => seconds + nanoseconds / 1e9 - timeS);
    expect(agesS).toEqual([2.75, 0.5, 0.5, 0].map((ageS) => expect.closeTo(ageS, 3)));
  });

  it("is silent after stop", async () => {
    const rig = await startPort(UP);
    rig.port.stop();
    rig.port.stop();
    vi.advanceTimersByTime(1000);
    expect(rig.states).toEqual(["up"]);
    expect(rig.channels[0].stop).toHaveBeenCalledOnce();
    expect(vi.getTimerCount()).toBe(0);
  });
});
