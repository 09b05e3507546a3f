// A preload that starts a process's wall clock at the time in CELLWARDEN_TEST_CLOCK.
const trueNow = Date.now;
const offsetMs = Date.parse(process.env.CELLWARDEN_TEST_CLOCK) - trueNow();
Date.now = () => trueNow() + offsetMs;
