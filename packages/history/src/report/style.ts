import { Html } from "./html.ts";

export const STYLE = new Html(`
@page { margin: 14mm; }
* { box-sizing: border-box; }
body { color: #16212b; font: 13px/1.4 system-ui, sans-serif; margin: 24px auto; max-width: 780px;
  overflow-wrap: anywhere; padding: 0 14px; }
h1 { font-size: 22px; margin: 0; }
h2 { border-bottom: 1px solid #b4bfc9; break-after: avoid; font-size: 15px; margin: 22px 0 8px; }
p, dl, dd, figure { margin: 0; }
p { margin-block: 4px; }
.note, dt, th, figcaption { color: #5a6875; }
.verdict { border: 1px solid; border-left-width: 5px; font-weight: 600; margin-top: 10px; padding: 7px 10px; }
.good { color: #17794a; } .warning { color: #9a5b00; } .critical { color: #c0272d; }
dl, .charts { display: grid; gap: 3px 22px; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); }
dl div { display: grid; gap: 8px; grid-template-columns: 140px 1fr; }
.charts { margin-top: 12px; row-gap: 10px; }
figure, tr, dl div { break-inside: avoid; }
svg { display: block; width: 100%; } svg text { fill: #5a6875; font-size: 9px; }
.grid { stroke: #d5dce3; } .in { fill: #0b7d83; } .out { fill: #6a55c2; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; width: 100%; }
th { font-weight: 500; overflow-wrap: normal; text-align: left; }
td { border-top: 1px solid #e2e7ec; overflow-wrap: break-word; }
time { white-space: nowrap; }
th, td { padding: 2px 8px 2px 0; vertical-align: top; }
.cells { align-items: start; display: grid; font-size: 10px; gap: 12px 22px;
  grid-template-columns: repeat(auto-fit, minmax(min(210px, 100%), 1fr)); }
.cells table { break-inside: avoid; } .cells th, .cells td { padding: 0 0 0 4px; text-align: right; }
@media (max-width: 560px) { time { white-space: normal; } td { overflow-wrap: anywhere; } }
@media print { body { font-size: 11px; margin: 0; max-width: none; padding: 0; } }
`);
