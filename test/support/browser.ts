import { readFileSync } from "node:fs";
import { chromium, type Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { dashboardIn } from "./dashboard.ts";
import { FREE_PORTS, writeVehicle } from "./grpc.ts";
import { liveInFolder } from "./history.ts";
import { findProgram } from "./needs.ts";

/** To this browser, other.test is this machine, as after DNS rebinding. */
export async function browse(url: URL, width = 1280) {
  const browser = await chromium.launch({
    executablePath: findProgram("chromium"),
    args: ["--no-proxy-server", "--host-resolver-rules=MAP other.test 127.0.0.1"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width, height: 900 }, timezoneId: "UTC" });
  page.setDefaultTimeout(90_000);
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => request.url().includes(url.origin) || problems.push(request.url()));
  await page.goto(url.href);
  return { page, problems };
}

export async function demo(keys: object | string = {}, width = 1280, flags: string[] = []) {
  const { live, folder } = liveInFolder();
  const pack = typeof keys === "string" ? keys : writeVehicle(folder, keys);
  const gateway = await live.cellwarden(["demo", pack, "--data-dir", folder, ...FREE_PORTS, ...flags]);
  const url = new URL(dashboardIn(gateway.output()));
  return {
    live,
    folder,
    gateway,
    url,
    token: url.hash.replace("#token=", ""),
    ...(await browse(url, width)),
  };
}

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const panel = (page: Page, name: string | RegExp) => page.getByRole("region", { name, exact: true });
export const shows = (page: Page, name: string | RegExp, text: string | RegExp) =>
  panel(page, name).getByText(text).filter({ visible: true }).first().waitFor();

export async function confirm(page: Page, name: string) {
  await button(page, name).click();
  await page.locator("dialog [type=submit]").click();
}

export async function savedCsv(page: Page, name: string) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, `Save the ${name} as CSV`).click(),
  ]);
  return readFileSync(await file.path(), "utf8")
    .trim()
    .split("\r\n");
}

export const overflow = (page: Page) => page.evaluate("document.documentElement.scrollWidth - innerWidth");
