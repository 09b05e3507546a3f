import { execFile, execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { lacks, lacksPrograms } from "./needs.ts";

// crun refuses a hybrid cgroup layout, and the usual limits may lie above this machine's hard ones.
const SETTINGS = `
[containers]
default_ulimits = ["nofile=1024:1024", "nproc=1024:1024"]
log_driver = "k8s-file"
[engine]
runtime = "runc"
cgroup_manager = "cgroupfs"
events_logger = "file"
`;

export const lacksEngine = () =>
  lacksPrograms("podman", "runc") ||
  lacks(
    "a container engine that root can use",
    process.getuid() === 0 && spawnSync("podman", ["info"]).status === 0,
  );

/** Podman with images and containers of its own, in this folder. */
export function privatePodman(folder: string) {
  const env = {
    CONTAINERS_CONF: join(folder, "containers.conf"),
    CONTAINERS_STORAGE_CONF: join(folder, "storage.conf"),
  };
  writeFileSync(env.CONTAINERS_CONF, `${SETTINGS}tmp_dir = "${folder}/state"\n`);
  writeFileSync(
    env.CONTAINERS_STORAGE_CONF,
    `[storage]\ndriver = "vfs"\ngraphroot = "${folder}/storage"\nrunroot = "${folder}/run"\n`,
  );
  const run = async (program: string, args: string[], cwd?: string) =>
    (await promisify(execFile)(program, args, { cwd, env: { ...process.env, ...env } })).stdout.trim();
  const podman = (...args: string[]) => run("podman", args);
  return { env, run, podman, end: () => podman("rm", "--all", "--force", "--time", "0") };
}

/** A root file system that holds only these programs of this machine, under the names given, and their libraries. */
export function rootWith(folder: string, programs: Record<string, string> = {}) {
  for (const name of ["etc", "tmp", "root", "usr/bin", "usr/sbin", "usr/lib", "usr/lib64"])
    mkdirSync(join(folder, name), { recursive: true });
  for (const name of ["bin", "sbin", "lib", "lib64"]) symlinkSync(`usr/${name}`, join(folder, name));
  writeFileSync(join(folder, "etc/passwd"), "root:x:0:0::/root:/bin/sh\n");
  writeFileSync(join(folder, "etc/group"), "root:x:0:\n");
  for (const [name, path] of Object.entries(programs)) {
    cpSync(realpathSync(path), join(folder, "usr/bin", name));
    for (const library of spawnSync("ldd", [path], { encoding: "utf8" }).stdout.match(/\/\S+/g) ?? [])
      cpSync(realpathSync(library), join(folder, library));
  }
  execFileSync("chmod", ["-R", "a+rX", folder]);
  return folder;
}
