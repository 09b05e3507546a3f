// A preload that gives a process a false wall clock. Each SIGUSR2 steps it: a day ahead, a year back, and true again.
const DAY_MS = 86_400_000;
const offsetsMs = [0, DAY_MS, -365 * DAY_MS];
process.on("SIGUSR2", () => offsetsMs.push(offsetsMs.shift()));

const trueNow = Date.now;
Date.now = () => trueNow() + offsetsMs[0];
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length > 0 ? args : [Date.now()], newTarget),
});
