import { loadPack } from "@cellwarden/config";
import { JobFailed } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { runAgeing } from "@cellwarden/studies/impedance";
import type { Command } from "commander";
import { withWarnings } from "../file-warnings.ts";
import { printJson } from "../output.ts";

const DAYS = 400;
const LEAD_DAYS = 30;

export function registerAgeing(impedance: Command): void {
  impedance
    .command("ageing")
    .description(`Simulate ${DAYS} days of a string through the seasons, in which four cells wear out`)
    .argument("[pack]", "a pack file, or the name of an example", "ups")
    .option("--json", "print JSON")
    .action(run);
}

function run(name: string, options: { json?: boolean }): void {
  const stories = runAgeing(withWarnings(loadPack(name)), DAYS);
  const forecastFor = (day: number | undefined, forecasts: (number | undefined)[]): number | null => {
    const forecast = day && forecasts[day - LEAD_DAYS];
    return forecast ? Math.round(forecast) : null;
  };
  const ageing = stories
    .filter(({ ages }) => ages)
    .map(({ cell, listedDay, warnedDay, faultedDay, forecasts }) => ({
      cell,
      listedDay: listedDay ?? null,
      warnedDay: warnedDay ?? null,
      warningForecastDay: forecastFor(warnedDay, forecasts.warning),
      faultedDay: faultedDay ?? null,
      faultForecastDay: forecastFor(faultedDay, forecasts.fault),
    }));
  const falseAlarms = stories
    .filter(
      (story) =>
        !story.ages &&
        (story.warnedDay ?? story.faultedDay ?? story.listedDay ?? story.outlierDay) !== undefined,
    )
    .map(({ cell }) => cell);
  const passed = falseAlarms.length === 0 && ageing.every((cell) => !Object.values(cell).includes(null));
  if (options.json) printJson({ days: DAYS, cells: stories.length, ageing, falseAlarms, passed });
  else {
    const rows = ageing.map((cell) => Object.values(cell).map((day) => `${day ?? "never"}`));
    console.log(
      `Days from commissioning. Each forecast is the one that stood ${LEAD_DAYS} days before the event.\n`,
    );
    console.log(
      formatColumns([["Cell", "Listed to replace", "Warned", "Forecast", "Faulted", "Forecast"], ...rows]),
    );
    console.log(
      `\nHealthy cells that raised anything: ${falseAlarms.length} of ${stories.length - ageing.length}`,
    );
  }
  if (!passed) throw new JobFailed("an ageing cell was missed, or a healthy one raised an alarm");
}
