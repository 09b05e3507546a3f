import type { Contactor } from "@cellwarden/can/commands";
import type { Pack } from "@cellwarden/config";
import { hasAuxiliaryContact } from "../contactor-feedback.ts";
import { canCloseAlone } from "../weld-check.ts";
import type { Bench, Steps } from "./bench.ts";
import { ALONE_S, checkAlone, checkHold, checkPrecharge } from "./closing-checks.ts";
import { checkSilence, checkStop, checkWiredStop } from "./opening-checks.ts";
import {
  BY_HAND_S,
  canCountCells,
  checkCellCount,
  checkInputs,
  checkInterlock,
  hasInterlock,
} from "./reading-checks.ts";

export interface Check {
  readonly name: string;
  readonly title: string;
  /** What will move, or what the installer must do. */
  readonly instruction?: string;
  /** What only the installer can confirm afterwards. */
  readonly question?: string;
  /** It needs a hand on hardware that a bench may not have. */
  readonly maySkip?: boolean;
  /** Why this hardware does not allow it. */
  readonly obstacle?: string | false;
  run(bench: Bench): Steps<string>;
}

const LIVE = "The link will be live.";

function alone(pack: Pack, contactor: Contactor): Check {
  const isRead = hasAuxiliaryContact(pack, contactor);
  return {
    name: `${contactor}-contactor`,
    title: `The ${contactor} contactor alone`,
    instruction: `The ${contactor} contactor will close for ${ALONE_S} s.${isRead ? "" : " Note which one moves."}`,
    question: isRead ? undefined : `Was it the ${contactor} contactor that moved, and no other?`,
    obstacle: !canCloseAlone(pack, contactor) && "the device has no command for it",
    run: (bench) => checkAlone(bench, contactor),
  };
}

/** In order. Each relies on those before it: the positive, for one, must not close alone onto a welded negative. */
export function checksOf(pack: Pack): Check[] {
  return [
    { name: "inputs", title: "Every input is fresh and plausible", run: checkInputs },
    {
      name: "cell-count",
      title: "The number of cells",
      obstacle: !canCountCells({ pack }) && "no device gives cell voltages",
      run: checkCellCount,
    },
    {
      name: "interlock",
      title: "The interlock",
      instruction: `The contactors stay open. Within ${BY_HAND_S} s, open the interlock loop for a few seconds, then close it again.`,
      maySkip: true,
      obstacle: !hasInterlock({ pack }) && "no device reads the loop",
      run: checkInterlock,
    },
    alone(pack, "precharge"),
    alone(pack, "negative"),
    alone(pack, "positive"),
    {
      name: "precharge",
      title: "The precharge's time, and the current's sign",
      instruction: `The pack will precharge, close and open again. ${LIVE}`,
      run: checkPrecharge,
    },
    {
      name: "hold",
      title: "The main contactors hold the link",
      instruction: `The pack will close for a few seconds. ${LIVE}`,
      run: checkHold,
    },
    {
      name: "stop",
      title: "The stop",
      instruction: `The pack will close, and then be stopped. ${LIVE}`,
      run: checkStop,
    },
    {
      name: "silence",
      title: "The outputs drop when commands cease",
      instruction: `The pack will close, and then get no more commands. ${LIVE}`,
      run: checkSilence,
    },
    {
      name: "wired-stop",
      title: "The wired emergency stop",
      instruction: `The pack will close. Wait until it has been closed for three seconds, then press the wired stop within ${BY_HAND_S} s, and leave it pressed. ${LIVE}`,
      maySkip: true,
      run: checkWiredStop,
    },
  ];
}
