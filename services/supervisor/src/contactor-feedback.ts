import { type CanFrame, FrameTable, keyOf } from "@cellwarden/can";
import { CONTACTORS, type Contactor } from "@cellwarden/can/commands";
import { FEEDBACK_QUANTITIES, promises, type Quantity, QuantityReader } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";
import { Contactors } from "@cellwarden/proto";
import type { ControllerReport } from "./measurements.ts";

const NEVER = Number.NEGATIVE_INFINITY;

export const hasAuxiliaryContact = ({ profile }: Pack, contactor: Contactor): boolean =>
  promises(profile, `${contactor}Closed`);

/**
 * What is known of the contactors, from the device that drives them. One without an auxiliary contact is taken to
 * follow the command after `switchS`, and the link's voltage and the current must then prove that it did.
 */
export class ContactorFeedback {
  /** Undefined until the device has been heard. */
  report: ControllerReport | undefined;
  /** When the device last said that it had dropped its outputs. It may send no inputs meanwhile. */
  lapsedS = NEVER;
  readonly #reader: QuantityReader;
  readonly #status: FrameTable<true>;
  readonly #switchS: number;
  readonly #guardsItself: boolean;
  readonly #contacts = new Map<Quantity, { isClosed: boolean; stampS: number }>();
  #statusS = NEVER;
  #isDeviceLapsed = false;
  #isBridgeLapsed = false;
  #assumed = Contactors.create();
  #commanded = this.#assumed;
  #commandedS = NEVER;
  #isNew = false;

  constructor(pack: Pack) {
    const { commands } = pack.profile;
    const isFollowed = pack.mode === "control" || hasAuxiliaryContact(pack, "positive");
    this.#reader = new QuantityReader(pack.profile, FEEDBACK_QUANTITIES);
    this.#status = new FrameTable(commands && isFollowed ? [[commands.status.ids, true]] : []);
    this.#switchS = pack.contactors?.switchS ?? 0;
    this.#guardsItself = commands?.setUp.length === 0 && promises(pack.profile, "leaseLapsed");
    for (const contactor of CONTACTORS.filter((each) => hasAuxiliaryContact(pack, each)))
      this.#contacts.set(`${contactor}Closed`, { isClosed: false, stampS: NEVER });
  }

  read(frame: CanFrame): void {
    this.#isNew = this.#status.get(keyOf(frame)) === true;
    if (this.#isNew) this.#statusS = frame.timeS;
    this.#reader.read(frame, (quantity, value) => {
      if (value === undefined) return;
      this.#isNew = true;
      if (quantity !== "leaseLapsed")
        this.#contacts.set(quantity, { isClosed: value === 1, stampS: frame.timeS });
      else this.#isDeviceLapsed = value === 1;
      if (quantity === "leaseLapsed" && value === 1) this.lapsedS = frame.timeS;
    });
    if (this.#isNew) this.#update();
  }

  noteCommand(commanded: Contactors, sinceS: number): void {
    this.#commanded = commanded;
    this.#commandedS = sinceS;
  }

  /** For a device that cannot say so itself, the bridge knows when commands have paused. */
  noteBridge(isLapsed: boolean): void {
    this.#isBridgeLapsed = isLapsed && !this.#guardsItself;
    this.#update();
  }

  #update(): void {
    // Time runs on the device's own frames, so that a backlog cannot make a contactor seem to have moved.
    if (this.#statusS - this.#commandedS >= this.#switchS) this.#assumed = this.#commanded;
    const closed = { ...this.#assumed };
    let stampS = this.#statusS;
    let measuredMains = 0;
    for (const contactor of CONTACTORS) {
      const contact = this.#contacts.get(`${contactor}Closed`);
      if (!contact) continue;
      stampS = Math.min(stampS, Math.max(contact.stampS, this.lapsedS));
      if (contact.stampS < this.lapsedS) continue;
      closed[contactor] = contact.isClosed;
      if (contactor !== "precharge") measuredMains++;
    }
    const leaseLapsed = this.#isDeviceLapsed || this.#isBridgeLapsed;
    if (stampS > NEVER) this.report = { closed, isMeasured: measuredMains === 2, leaseLapsed, stampS };
  }
}
