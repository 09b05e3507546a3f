import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { embeddedAddress } from "@cellwarden/runtime";
import { describe, expect, it, onTestFinished } from "vitest";
import { browse, button, confirm, demo, overflow, panel, savedCsv, shows } from "../support/browser.ts";
import { scratchFolder } from "../support/command.ts";
import { ask, DAY_S, dashboardIn, publishAgeing } from "../support/dashboard.ts";
import { FREE_PORTS } from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";
import { playedPack } from "../support/played-pack.ts";
import { patientPackFile } from "../support/recording-gateway.ts";

describe.skipIf(lacksPrograms("chromium"))("the dashboard", () => {
  it("keeps a trip on show after its cause has ended, and stops all packs with one button", async () => {
    const folder = scratchFolder();
    const packs = ["north", "south"].map((id) =>
      patientPackFile(folder, "ess", { id, name: id, grpc: null, http: null }),
    );
    writeFileSync(join(folder, "gateway.yaml"), JSON.stringify({ packs }));
    const { page, problems } = await demo(join(folder, "gateway.yaml"));
    await page.getByRole("link", { name: /south/ }).click();
    // An LFP pack on its plateau has a very wide bound.
    await page.getByText("learning", { exact: true }).waitFor();
    await confirm(page, "Close");
    await shows(page, "Contactors", "positive closed");
    await button(page, "CAN bus lost").click();
    await shows(page, "Faults", "The CAN bus is out of service");
    await button(page, "CAN bus lost").click();
    await page.getByRole("heading", { name: "The CAN bus is out of service" }).waitFor({ state: "detached" });
    await shows(page, "Faults", "The contactors opened, and nobody asked for it");
    await shows(page, "Contactors", /Last opened .*bus-off.*1 trip in all/);

    await page.getByRole("link", { name: "All packs" }).click();
    await confirm(page, "Stop all packs");
    await page.getByText("Stopped 2 packs.").waitFor();
    await until(async () => (await page.getByText("The emergency stop was used").count()) === 2);
    expect(problems).toEqual([]);
  });

  it("closes the contactors, sees a fault open them with its reason, and clears it", async () => {
    const { page, problems, url } = await demo();
    await confirm(page, "Close");
    await shows(page, "Contactors", "positive closed");
    await shows(page, "Limits", "The pack's full rating");
    expect(page.url()).toBe(`${url.origin}/`);

    await button(page, "Open interlock").click();
    await shows(page, "Faults", "A high-voltage connector or cover is open");
    await shows(page, "Faults", "What to do");
    await shows(page, "Contactors", "positive open");
    await shows(page, "Limits", "Blocked: A high-voltage connector");
    await confirm(page, "Clear faults");
    await page.getByText(/^Clear faults: (refused|failed)/).waitFor();

    await button(page, "Open interlock").click();
    await shows(page, "Faults", "ready to clear");
    await confirm(page, "Clear faults");
    await panel(page, "Faults").waitFor({ state: "detached" });
    await shows(page, "Latest events", /local via HTTP.*asked to close: done/i);
    expect(problems).toEqual([]);
  });

  it("shows the charge and the rest that the other outputs do, also with services silent", async () => {
    const gateway = await playedPack();
    const { page, problems } = await browse(gateway.url);
    await shows(page, "Charge", /^61\.0/);
    await shows(page, "Charge", /Own BMS says 58\.0/);
    await shows(page, "Current", "At rest");
    gateway.silence("soc");
    await shows(page, "Charge", "From the pack's own BMS");
    await shows(page, "Charge", /^58\.0/);
    gateway.silence("hv");
    await page.locator(".tile s", { hasText: "52.5" }).waitFor();
    expect((await savedCsv(page, "history"))[0]).toMatch(
      /,duration_s,min_current_a,mean_current_a,max_current_a,min_pack_voltage_v,/,
    );
    expect(problems).toEqual([]);
  });

  it("works by keyboard, and sends nothing that was not confirmed", async () => {
    const { page, token } = await demo();
    const commands: string[] = [];
    page.on(
      "request",
      (request) => request.method() === "POST" && commands.push(request.postDataJSON().action),
    );
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await button(page, "Sign out").press("Enter");
    await button(page, "Sign in").waitFor();
    await page.getByText("Connected", { exact: true }).waitFor();
    await until(() => button(page, "Close").isEnabled());
    await button(page, "Close").press("Enter");
    await page.getByLabel("Token").pressSequentially(token);
    const session = page.waitForResponse(/api\/live/);
    await press("Enter");
    await session;
    await until(() => button(page, "Close").isEnabled());

    for (const key of ["Enter", "Escape"]) {
      await button(page, "Close").press("Enter");
      await page.getByRole("dialog", { name: /^Close contactors/ }).waitFor();
      await press(key);
      await page.locator("dialog").waitFor({ state: "detached" });
    }
    await press("Tab", "Tab", "Enter");
    await page.getByRole("dialog").waitFor();
    await press("Tab", "Enter");
    await page.getByText(/^Emergency stop: done/).waitFor();
    expect(commands).toEqual(["stop"]);
    await panel(page, "Cell voltages").getByRole("slider").press("End");
    await shows(page, "Cell voltages", /Cell 95: .* module 7/);
  });

  it("cannot be commanded from another origin or host name", async () => {
    const { page, url, token } = await demo();
    await shows(page, "Contactors", "positive open");
    const site = createServer((_, response) => response.end("Another site")).listen(0, "127.0.0.1");
    onTestFinished(() => void site.close());
    await once(site, "listening");
    // Even a page that has come by the token gets nowhere.
    const command = (target: string, mode: string) =>
      page.evaluate(
        ([target, mode, token]) =>
          fetch(`${target}/api/command`, {
            method: "POST",
            mode,
            headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
            body: JSON.stringify({ packId: "ev", action: "stop" }),
          }).then(({ status }) => status, String),
        [target, mode, token],
      );
    for (const host of ["127.0.0.1", "other.test"]) {
      await page.goto(`http://${host}:${site.address().port}`);
      expect(await command(url.origin, "cors")).toMatch(/Failed to fetch/);
      await command(url.origin, "no-cors");
    }
    const rebound = `http://other.test:${url.port}`;
    await page.route(`${rebound}/`, (route) => route.fulfill({ body: "Served before the rebinding" }));
    await page.goto(rebound);
    expect(await command(rebound, "cors")).not.toBe(200);
    expect((await page.goto(`${rebound}/api/session`)).status()).toBe(403);
    expect((await ask(new URL("/api/events", url))).text).not.toContain("stop");

    await page.goto(url.href);
    expect(await command(url.origin, "cors")).toBe(200);
    await shows(page, "Latest events", "asked to stop");
  });

  it.each([
    ["<img src=x onerror=alert(1)>", "=cmd()", "ev,<img src=x onerror=alert(1)>,'=cmd(),"],
    ["=cmd()", "<img src=x onerror=alert(1)>", "ev,'=cmd(),<img src=x onerror=alert(1)>,"],
  ])("keeps the name %s as text, on a phone and in CSV", async (name, site, row) => {
    const { page, problems } = await demo({ name, site }, 360);
    expect(await page.locator("h1").textContent()).toBe(name);
    await shows(page, "History", "Voltage, V");
    expect((await savedCsv(page, "history"))[1].slice(0, row.length)).toBe(row);
    await button(page, "Open").click();
    expect(await page.locator("dialog h2").textContent()).toContain(name);
    expect(await page.locator("main img").count()).toBe(0);
    expect(await overflow(page)).toBe(0);
    expect(problems).toEqual([]);
  });

  it("shows stale data and a silent gateway for what they are, and recovers", async () => {
    const { page, gateway } = await demo();
    await shows(page, "Contactors", "positive open");
    gateway.signal("SIGSTOP");
    await page.getByText("Connection lost").waitFor();
    await page.getByText(/^Last known:/).waitFor();
    expect(await button(page, "Close").isDisabled()).toBe(true);
    expect(await button(page, "Emergency stop").isEnabled()).toBe(true);
    gateway.signal("SIGCONT");
    await page.getByText("Connected", { exact: true }).waitFor();

    await button(page, "CAN bus lost").click();
    await shows(page, "Voltage", /^Stale$/);
    await shows(page, "Cell voltages", /^Stale$/);
    await shows(page, "Contactors", "positive unknown");
    await button(page, "CAN bus lost").click();
    await panel(page, "Voltage")
      .getByText(/^Stale$/)
      .waitFor({ state: "detached" });
  });

  it("lists several packs by site, and calls none healthy that it has not heard", async () => {
    const { live, folder } = liveInFolder();
    const gateway = await live.cellwarden([
      "run",
      "ev",
      "ups",
      "--simulated",
      "--data-dir",
      folder,
      ...FREE_PORTS,
    ]);
    const { page, problems } = await browse(new URL(dashboardIn(gateway.output())));
    await page.getByText("2 packs · 2 to look at").waitFor();
    await page.getByRole("heading", { name: "Hall A" }).waitFor();
    await page.getByRole("link", { name: /Example vehicle/ }).click();
    await shows(page, "Voltage", "Not known");
    expect(await panel(page, "Simulated faults").count()).toBe(0);
    await page.getByRole("link", { name: "All packs" }).click();
    await page.getByRole("heading", { name: "All packs" }).waitFor();
    expect(problems).toEqual([]);
  });

  it("zooms the history by dragging", async () => {
    const { page } = await demo();
    const chart = panel(page, "History").locator(".u-over").first();
    const zoomed = page.waitForRequest((request) => {
      const { from, to } = Object.fromEntries(new URL(request.url()).searchParams);
      return to - from < 200;
    });
    await chart.hover({ position: { x: 100, y: 30 } });
    await page.mouse.down();
    await chart.hover({ position: { x: 180, y: 30 } });
    await page.mouse.up();
    await zoomed;
    await page.getByRole("button", { name: "5 min", pressed: false }).waitFor();
  });

  it("shows a string's resistances by date, and a cell's 400 days", async () => {
    const { page, live, folder, url, problems } = await demo("ups", 1280, ["--no-history"]);
    await publishAgeing(await live.bus(embeddedAddress(folder)), url, 192, 30);
    const name = /^Internal resistance/;
    const day = (daysAgo: number) => new Date(Date.now() - daysAgo * DAY_S * 1000).toISOString().slice(0, 10);
    await page.getByLabel("As of").fill(day(140));
    await shows(page, name, /Cell 7: 416.µΩ · 139.% of its baseline/);
    await shows(page, name, /0 above 150.% · ▲ 1 more above 130.%/);
    await page.getByLabel("As of").fill(day(20));
    await shows(page, name, /1 above 150.% · ▲ 0 more/);
    await shows(page, name, "Cell 7 over 400 days");
    // Every sweep but the oldest, which lies before the 400 days.
    await until(async () => (await savedCsv(page, "trend")).length === 1 + 13);
    expect(await savedCsv(page, "resistances")).toHaveLength(1 + 192);
    await panel(page, name).getByRole("slider").press("ArrowRight");
    await shows(page, name, "Cell 8 over 400 days");
    await page.getByRole("spinbutton").fill("191");
    await page.keyboard.press("Enter");
    await shows(page, name, "Cell 191 over 400 days");
    expect(problems).toEqual([]);
  });
});
