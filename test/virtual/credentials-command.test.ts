import { X509Certificate } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";

const refused = (text: string) => ({ status: 2, stderr: expect.stringContaining(text) });

function inFolder() {
  const folder = scratchFolder();
  const run = (...args: string[]) => cellwarden(["credentials", ...args, "--dir", folder]);
  return {
    folder,
    run,
    certificate: (name: string) => new X509Certificate(readFileSync(join(folder, name))),
  };
}

it("makes a first set once, and renews the gateway's certificate under the same authority", () => {
  const { folder, run, certificate } = inFolder();
  expect(JSON.parse(run("init", "--host", "gateway.example,10.0.0.2", "--json").stdout)).toMatchObject([
    { name: "operator", read: ["*"], control: ["*"] },
    { name: "viewer", read: ["*"], control: [] },
  ]);
  for (const secret of ["ca.key", "server.key", "issued/viewer/token", "issued/viewer/client.key"]) {
    expect(statSync(join(folder, secret)).mode & 0o077).toBe(0);
  }
  const authority = certificate("ca.pem");
  expect(certificate("server.pem").checkIP("10.0.0.2")).toBeDefined();
  expect(run("init")).toMatchObject(refused("never replaced"));
  expect(run("renew", "--host", "moved.example").status).toBe(0);
  expect(certificate("server.pem").checkHost("moved.example")).toBeDefined();
  expect(certificate("server.pem").verify(authority.publicKey)).toBe(true);

  const foreign = ["--read", "ev", "--certificate", join(folder, "server.pem")];
  expect(run("add", "depot", ...foreign).status).toBe(0);
  expect(run("add", "twin", ...foreign)).toMatchObject(refused("already the certificate of depot"));
  expect(run("revoke", "viewer").status).toBe(0);
  expect(existsSync(join(folder, "issued/viewer"))).toBe(false);
  expect(run("list").stdout).toMatch(/^Client.*\noperator +\* +\* .*\ndepot +ev +- .*\n$/);
});

it("refuses what would make a bad credential, and keeps the list", () => {
  const { folder, run } = inFolder();
  expect(run("add", "script", "--control", "ev").status).toBe(0);
  expect(run("add", "script", "--read", "ev")).toMatchObject(refused("already a client"));
  expect(run("add", "../up", "--read", "ev")).toMatchObject(refused("name: use up to 64"));
  expect(run("add", "local", "--read", "ev")).toMatchObject(refused("reserved"));
  expect(run("add", "idle")).toMatchObject(refused("--read or --control"));
  expect(run("add", "late", "--read", "ev", "--expires", "2030-02-30")).toMatchObject(
    refused("Expected a date"),
  );
  expect(run("revoke", "..")).toMatchObject(refused("no client"));
  writeFileSync(join(folder, "clients.json.lock"), "");
  expect(run("revoke", "script")).toMatchObject(refused("another change"));
  expect(JSON.parse(run("list", "--json").stdout)).toMatchObject([{ name: "script", read: ["ev"] }]);
});
