import { type Diagnosis, reportedBy } from "./diagnosis.ts";

export const RECORDER: readonly Diagnosis[] = [
  {
    number: 138,
    ...reportedBy("recorder", "disk-full"),
    when: "The data folder's disk has no more than `recorder.reserveMegabytes` free",
    summary: "The gateway's disk is full",
    advice: "Protection goes on, but the history has stopped. Free some room, and it resumes by itself.",
    severity: "warning",
    reaction: "none",
    detectS: () => 1,
  },
  {
    number: 139,
    ...reportedBy("recorder", "not-recording"),
    when: "JetStream has stored nothing of the pack, or not all of it, for 15 s",
    summary: "The history is not being recorded",
    advice: "Protection goes on. Check the NATS server's log, its disk and, in a cluster, the other servers.",
    severity: "warning",
    reaction: "none",
    detectS: () => 21,
  },
];
