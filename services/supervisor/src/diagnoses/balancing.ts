import type { Pack } from "@cellwarden/config";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

// The service waits one `serviceLostS` for the board to follow; its ticks and the board's reports add less than as much again.
const boardFollowsS = (pack: Pack): number => 2 * pack.timing.serviceLostS;
const warning = { severity: "warning", reaction: "none", latches: true, healAfterS: boardFollowsS } as const;

export const BALANCING: readonly Diagnosis[] = [
  {
    ...warning,
    ...reportedBy("balancing", "balancer-stuck-on"),
    number: 108,
    when: "a balancer channel reports current although it is commanded off",
    summary: "The balancer does not switch off",
    advice:
      "Its relay has been dropped. If the cause is still present, disconnect the board: it is draining cells.",
    detectS: boardFollowsS,
    inhibits: ["balancer"],
  },
  {
    ...warning,
    ...reportedBy("balancing", "balancer-no-effect"),
    number: 109,
    when: "the balancer does not wake or a channel draws no current; also, at a later rest, a channel has closed less than a quarter of the gap that it should have",
    summary: "The balancer has no effect",
    advice:
      "Check the board's supply, fuses and cell wires, and whether a cell drains faster than it is fed.",
    detectS: boardFollowsS,
    inhibits: ["balancer"],
  },
  {
    ...warning,
    ...reportedBy("balancing", "cell-keeps-needing-charge"),
    number: 110,
    when: "the same cell has fallen behind alone at three starts of balancing in a row, each within 30 days of the last",
    summary: "A cell keeps losing charge",
    advice:
      "Have the cell tested: a high self-discharge can be an internal short. Balancing goes on, and hides the loss.",
    latches: false,
    detectS: (pack) => 2 * pack.balancing.restS,
  },
];
