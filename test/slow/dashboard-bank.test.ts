import { describe, expect, it } from "vitest";
import { exampleStrings, writeBank } from "../support/bank-files.ts";
import { confirm, demo, overflow, panel, shows } from "../support/browser.ts";
import { scratchFolder } from "../support/command.ts";
import { lacksPrograms } from "../support/needs.ts";

describe.skipIf(lacksPrograms("chromium"))("a bank's page", () => {
  it("closes the bank, and says why one string waits", async () => {
    const [a, b, c] = exampleStrings({ timing: { staleS: 2, leaseS: 2 } });
    const far = { ...c, name: "<b>Far</b>", simulation: { socPercent: 10 } };
    const file = writeBank(scratchFolder(), [a, b, far], { inverter: { dialect: "pylontech" } });
    const { page, problems } = await demo(file);
    await page.getByText("Bank of 3 strings").click();
    await confirm(page, "Close");
    await shows(page, "Strings", "2 of 3 on the link");
    await shows(page, "Strings", /<b>Far<\/b> waits to join\. The link is at/);
    await shows(page, "Limits", /full rating · string-/);
    await page.setViewportSize({ width: 360, height: 900 });
    await expect.poll(() => overflow(page)).toBeLessThanOrEqual(0);
    await panel(page, "Strings").getByRole("link", { name: "<b>Far</b>" }).click();
    await page.getByText("Cannot join the link now").waitFor();
    expect(problems).toEqual([]);
  });
});
