import type { Contactors, PackState, SupervisorStatus } from "@cellwarden/proto";
import { isSilent, viewOf } from "@cellwarden/view";
import type { JSX } from "preact";
import { useSize } from "../charts/use-size.ts";
import { counted, inWords, joined, moment } from "../format.ts";
import { Panel } from "../parts/panel.tsx";
import { contactorsInWords } from "../wording.ts";

const [BYPASS_Y, TOP_Y, BOTTOM_Y, HEIGHT] = [24, 78, 160, 190];
const MIDDLE_Y = (TOP_Y + BOTTOM_Y) / 2;
const HALF_GAP = 17;

/** The contactors as their auxiliary contacts report them, whatever was commanded. */
export function Circuit({ state }: { state: PackState }): JSX.Element {
  const { supervisor, readings } = viewOf(state);
  const [frame, { width }] = useSize();
  const { negative, precharge, positive } = supervisor?.feedback ?? {};
  const [left, right, middle] = [26, width - 26, width / 2];
  const reach = Math.min(150, width * 0.3);
  const [fork, join, bypass, resistor] = [
    middle - reach,
    middle + reach,
    middle - reach * 0.4,
    middle + reach * 0.45,
  ];
  const wire = (isLive: boolean | undefined): string => (isLive && negative ? "wire live" : "wire");
  const interlock = supervisor?.interlockClosed;
  const aside = joined(interlock !== undefined && `Interlock ${interlock ? "intact" : "open"}`);
  return (
    <Panel title="Contactors" isStale={isSilent(state, "supervisor")} aside={aside}>
      <p class="phase">{supervisor ? contactorsInWords(supervisor) : "Not known"}</p>
      <div ref={frame}>
        <svg class="circuit" width={width} height={HEIGHT}>
          <title>The circuit from the pack to the load</title>
          <path
            class={wire(precharge)}
            d={`M${fork} ${TOP_Y}V${BYPASS_Y}H${bypass - HALF_GAP}M${bypass + HALF_GAP} ${BYPASS_Y}H${resistor - 18}
              m0-7h36v14h-36zm36 7H${join}V${TOP_Y}`}
          />
          <path
            class={wire(positive)}
            d={`M${fork} ${TOP_Y}H${middle - HALF_GAP}m${2 * HALF_GAP} 0H${join}`}
          />
          <path
            class={wire(positive || precharge)}
            d={`M${left} ${MIDDLE_Y - 12}V${TOP_Y}H${fork}M${join} ${TOP_Y}H${right}V${MIDDLE_Y - 20}m0 40V${BOTTOM_Y}
              H${middle + HALF_GAP}m${-2 * HALF_GAP} 0H${left}V${MIDDLE_Y + 12}`}
          />
          <path class="part" d={`M${left - 18} ${MIDDLE_Y - 12}h36m-27 8h18m-27 8h36m-27 8h18`} />
          <rect class="part" x={right - 14} y={MIDDLE_Y - 20} width="28" height="40" rx="4" />
          <Switch name="precharge" x={bypass} y={BYPASS_Y} supervisor={supervisor} />
          <Switch name="positive" x={middle} y={TOP_Y} supervisor={supervisor} />
          <Switch name="negative" x={middle} y={BOTTOM_Y} supervisor={supervisor} />
          <Terminal name="Pack" x={left + 28} anchor="start" text={inWords(readings.packVoltageV, 1, "V")} />
          <Terminal name="Load" x={right - 24} anchor="end" text={inWords(readings.linkVoltageV, 1, "V")} />
        </svg>
      </div>
      {supervisor?.lastOpening && (
        <p class="muted">
          {joined(
            `Last opened ${moment(supervisor.lastOpening.unixS)}: ${supervisor.lastOpening.reason}`,
            `${counted(supervisor.trips, "trip")} in all`,
          )}
        </p>
      )}
    </Panel>
  );
}

interface SwitchProps {
  readonly name: keyof Contactors;
  readonly x: number;
  readonly y: number;
  readonly supervisor: SupervisorStatus | undefined;
}

function Switch({ name, x, y, supervisor }: SwitchProps): JSX.Element {
  const isClosed = supervisor?.feedback?.[name];
  const position = isClosed === undefined ? "unknown" : isClosed ? "closed" : "open";
  const disobeys = isClosed !== undefined && isClosed !== supervisor?.commanded[name];
  return (
    <g
      class={`switch ${position} ${disobeys ? "disobeys" : ""}`}
      transform={`translate(${x - HALF_GAP} ${y})`}
    >
      <path d={`M0 0h${2 * HALF_GAP}`} />
      <circle r="3.5" />
      <circle r="3.5" cx={2 * HALF_GAP} />
      <text x={HALF_GAP} y="21">
        {`${name} ${position}`}
        {disobeys && `, told to ${isClosed ? "open" : "close"}`}
      </text>
    </g>
  );
}

function Terminal(props: { name: string; x: number; anchor: "start" | "end"; text: string }): JSX.Element {
  return (
    <text x={props.x} y={MIDDLE_Y - 3} text-anchor={props.anchor}>
      {props.name}
      <tspan x={props.x} dy="18">
        {props.text}
      </tspan>
    </text>
  );
}
