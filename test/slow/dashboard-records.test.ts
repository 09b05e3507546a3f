import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { button, confirm, demo, overflow, panel, savedCsv, shows } from "../support/browser.ts";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";
import { patientPackFile } from "../support/recording-gateway.ts";

const HOSTILE = `</title><img src=x onerror=alert(1)>"&amp;`;

async function saved(page: Page, folder: string, press: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), press()]);
  const file = join(folder, download.suggestedFilename());
  await download.saveAs(file);
  return file;
}

/** Opens the file as its reader would, and holds it to loading nothing and running nothing. */
async function openReport(page: Page, file: string) {
  const report = await page
    .context()
    .browser()
    .newPage({ viewport: { width: 360, height: 900 } });
  const requests: string[] = [];
  report.on("request", (request) => requests.push(request.url()));
  await report.goto(pathToFileURL(file).href);
  expect(requests).toHaveLength(1);
  expect(await report.locator("script, img, link, iframe").count()).toBe(0);
  return report;
}

describe.skipIf(lacksPrograms("chromium"))("the page's records", () => {
  it("shows a UPS with its simulated past, follows a mains failure, and reports on both", async () => {
    const { page, problems, gateway, folder } = await demo("ups");
    await until(() => gateway.output().includes("400 days of simulated history are stored"));
    await page.reload();
    await page.getByText(/Hall A .* simulated history/).waitFor();
    await shows(page, /^Internal resistance/, "Cell 17 over 400 days");
    await until(async () => (await savedCsv(page, "trend")).length > 55);
    await shows(page, "Run time", /If the mains fail, at 1200.A/);
    await shows(page, "Lifetime", "(simulated)");
    await button(page, "Energy over 365 days").click();
    await until(async () => (await savedCsv(page, "energy")).length === 1 + 365);

    const firstColumn = () => panel(page, "All cells").locator("tbody td:first-child").allTextContents();
    expect((await firstColumn())[0]).toBe("17");
    await button(page, "Cell").click();
    await until(async () => (await firstColumn())[0] === "0");
    await button(page, "Cell").click();
    await until(async () => (await firstColumn())[0] === "191");

    const discharges = panel(page, "Discharges").getByRole("listitem");
    await until(async () => (await discharges.count()) === 7);
    await button(page, "Mains failure").click();
    await shows(page, "Run time", "On battery");
    await discharges
      .first()
      .getByText(/^([5-9]|\d\d) s · /)
      .waitFor();
    await discharges
      .first()
      .getByText(/^Weakest cells: 17 at \d/)
      .waitFor();
    await button(page, "Mains failure").click();
    await page.getByText("Under way", { exact: true }).waitFor({ state: "detached" });
    await until(async () => (await discharges.count()) === 8);

    const report = await openReport(page, await saved(page, folder, () => confirm(page, "Report")));
    const text = (await report.locator("body").innerText()).replaceAll("\u00a0", " ");
    expect(text).toMatch(/Simulated\. This history/);
    expect(text).toMatch(/Needs attention\..*resistance/);
    expect(text).toMatch(/Highest against their baselines: cell 17 at 1[67]\d %/);
    expect(text.match(/\t17 at [12]\.\d{3},/g)).toHaveLength(3);
    expect(await report.locator(".cells tbody tr").count()).toBe(192);
    expect(await report.locator("figure").count()).toBe(4);
    const sheets = (await report.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g);
    expect(sheets.length).toBeLessThanOrEqual(3);
    expect(problems).toEqual([]);
  });

  it("acknowledges a fault, finds it, saves its black box, and keeps users' text as text", async () => {
    const { page, problems, folder } = await demo({ name: HOSTILE, site: HOSTILE }, 360);
    await shows(page, "Contactors", "positive open");
    await shows(page, "Lifetime", "Equivalent cycles");
    expect(cellwarden(["lifetime", "reset", "--reason", HOSTILE, "--data-dir", folder]).status).toBe(0);
    await shows(page, "Lifetime", HOSTILE);

    await button(page, "Hot cell").click();
    await page
      .getByRole("button", { name: /^Acknowledge: / })
      .first()
      .click();
    await page.locator("dialog [type=submit]").click();
    await shows(page, "Faults", /^Acknowledged by local via HTTP/);

    const events = () => panel(page, "Latest events").getByRole("listitem").allTextContents();
    await page.getByLabel("Search the events").fill("<IMG reset");
    await until(async () => (await events()).length === 1 && (await events())[0].includes(HOSTILE));
    await page.getByLabel("Kind of event").selectOption("Faults");
    await shows(page, "Latest events", "No event matches");
    await page.getByLabel("Search the events").fill("critical");
    await until(async () => (await events()).length > 0);

    const save = (name) => saved(page, folder, () => button(page, name).first().click());
    const [log, packFile] = [await save("Log"), await save("Pack file")];
    expect(packFile).toBe(`${log}.pack.yaml`);
    expect(JSON.parse(cellwarden(["replay", log, "--json"]).stdout).frames).toBeGreaterThan(100);
    expect(await page.locator("main img").count()).toBe(0);
    expect(await overflow(page)).toBe(0);

    const report = await openReport(page, await saved(page, folder, () => confirm(page, "Report")));
    expect(await report.title()).toBe(`Battery health: ${HOSTILE}`);
    expect((await report.locator("body").innerText()).split(HOSTILE)).toHaveLength(4);
    expect(await overflow(report)).toBe(0);
    expect(problems).toEqual([]);
  });

  it("adds up a site, and shows what its inverters are told", async () => {
    const folder = scratchFolder();
    const keys = {
      site: "Barn",
      grpc: null,
      http: null,
      simulation: { load: "cycle" },
      contactors: { autoClose: true },
    };
    const packs = ["north", "south"].map((id) => patientPackFile(folder, "ess", { id, name: id, ...keys }));
    writeFileSync(join(folder, "gateway.yaml"), JSON.stringify({ packs }));
    const { page, problems, url } = await demo(join(folder, "gateway.yaml"));
    const shownKwh = async (label) =>
      Number.parseFloat(
        (await page.locator(".totals div", { hasText: label }).locator("dd").innerText()).replace("−", "-"),
      );
    await until(async () => (await shownKwh("Out today")) > 0);
    const joules = (await (await fetch(new URL("/metrics", url))).text()).match(
      /^cellwarden_energy_joules_total.*/gm,
    );
    expect(joules).toHaveLength(4);
    // Two packs of 14 kWh whose charge is somewhere on LFP's plateau.
    expect(await shownKwh("Usable energy")).toBeGreaterThan(10);
    expect(await shownKwh("Power")).toBeLessThan(0);

    await page.getByRole("link", { name: /south/ }).click();
    await shows(page, "Inverter", "Answering");
    await shows(page, "Inverter", /at most 140.A, down to/);
    expect(problems).toEqual([]);
  });
});
