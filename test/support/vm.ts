import { execFile, execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { NODE, PROGRAM, scratchFolder } from "./command.ts";
import { dataPath, findProgram, lacksPrograms, ROOT } from "./needs.ts";
import { vmImage } from "./vm-image.ts";

const QEMU = "qemu-system-x86_64";
const PATH = "/usr/sbin:/usr/bin:/sbin:/bin";
const NAMESPACES = ["--map-root-user", "--net", "--mount", "--pid", "--kill-child", "--mount-proc"];

const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

const hostHasVcan = () =>
  spawnSync("unshare", [...NAMESPACES, findProgram("ip") ?? "ip", "link", "add", "vcan0", "type", "vcan"])
    .status === 0;

export const lacksQemu = () => lacksPrograms(QEMU, "busybox", "cpio", "apt-get");

export const lacksVcan = () => lacksPrograms("ip", "cangen") || (!hostHasVcan() && lacksQemu());

/** Bundles a program of test/support for the machine's own Node, and gives the command that starts it in a script. */
export function bundleForVcan(name: string) {
  // Inside the repository, where the bundle finds the socketcan package.
  const bundle = `node_modules/.cache/${name}.mjs`;
  const banner =
    'import { createRequire as make } from "node:module"; const require = make(import.meta.url);';
  const flags = [
    "--bundle",
    "--format=esm",
    "--platform=node",
    `--banner:js=${banner}`,
    `--outfile=${bundle}`,
  ];
  const esbuild = join(ROOT, "tools/node_modules/.bin/esbuild");
  execFileSync(esbuild, [`test/support/${name}.ts`, ...flags], { cwd: ROOT, stdio: "pipe" });
  return `$NODE $REPOSITORY/${bundle}`;
}

export interface VcanOptions {
  /** Files for the script's working folder, by name. */
  files?: Record<string, string | Uint8Array>;
  timeoutS?: number;
  /** Adds `can0`: QEMU's model of a classic CAN card, under the kernel's own driver. */
  controller?: boolean;
}

/**
 * Runs a bash script, under `set -e`, where `vcan0` is a real kernel interface that is up and no one else's.
 * Its working folder comes back as `files`, and its background jobs end with it. It has:
 * - `$NODE`, `$PROGRAM`, `$REPOSITORY` and `$DATA`;
 * - `$EMULATED`, set in QEMU, where all takes ten to twenty times as long and no speed can be measured;
 * - `wait_for COMMAND…`, which repeats the command until it succeeds;
 * - `in_order COMMAND…`, which keeps a sender on one core, since each core queues a vcan's frames by itself.
 */
export async function runOnVcan(
  script: string,
  { files = {}, timeoutS = 600, controller }: VcanOptions = {},
) {
  const job = scratchFolder();
  const results = join(job, "results");
  mkdirSync(results);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(results, name), content);
  writeFileSync(join(job, "script.sh"), script);
  writeFileSync(join(job, "run.sh"), runner(timeoutS));

  const shared = [ROOT, dataPath()].filter((folder) => existsSync(folder));
  const [command, ...args] = hostHasVcan() && !controller ? inNamespace(job, shared) : inQemu(job, shared);
  if (controller) args.push("-object", "can-bus,id=bus", "-device", "kvaser_pci,canbus=bus");
  const options = { timeout: (timeoutS + 120) * 1000, killSignal: "SIGKILL" } as const;
  const { stdout } = await promisify(execFile)(command, args, options);
  if (!existsSync(join(job, "status"))) throw new Error(`The script did not run:\n${stdout}`);

  const read = (...parts: string[]) => readFileSync(join(...parts), "utf8");
  const written = readdirSync(results, { withFileTypes: true }).filter((entry) => entry.isFile());
  return {
    status: Number(read(job, "status")),
    output: read(job, "output"),
    files: Object.fromEntries(written.map(({ name }) => [name, read(results, name)])),
  };
}

const runner = (timeoutS: number) => `
export PATH=${PATH} HOME=/tmp NODE=${quote(realpathSync(NODE))} PROGRAM=${quote(PROGRAM)}
export REPOSITORY=${quote(ROOT)} DATA=${quote(dataPath())}
wait_for() {
  local end=$((SECONDS + 180))
  until "$@"; do
    if [ $SECONDS -gt $end ]; then echo "Gave up waiting for: $*" >&2; return 1; fi
    sleep 0.2
  done
}
in_order() { taskset -c "$(awk '/Cpus_allowed_list/ { print $2 + 0 }' /proc/self/status)" "$@"; }
export -f wait_for in_order
cd "$(dirname "$0")/results"
ip link set lo up && ip link add dev vcan0 type vcan && ip link set vcan0 up || exit
timeout ${timeoutS} bash -e ../script.sh > ../output 2>&1 < /dev/null
echo $? > ../status
`;

function inNamespace(job: string, shared: string[]) {
  const steps = [
    "mount -t sysfs sysfs /sys",
    ...shared.map((folder) => `mount --bind -o ro ${quote(folder)} ${quote(folder)}`),
    `bash ${quote(join(job, "run.sh"))}`,
  ];
  return ["unshare", ...NAMESPACES, "sh", "-c", steps.join(" && ")];
}

function inQemu(job: string, shared: string[]) {
  const { kernel, initramfs } = vmImage();
  const nodeFolder = dirname(realpathSync(NODE));
  const folders = ["/usr", "/etc", ...(nodeFolder.startsWith("/usr/") ? [] : [nodeFolder]), ...shared];
  const mounts = folders.map(
    (folder, at) => `/busybox mkdir -p ${quote(folder)}
/busybox mount -t 9p -o trans=virtio,version=9p2000.L,msize=512000,cache=loose,ro share${at} ${quote(folder)}`,
  );
  writeFileSync(join(job, "guest.sh"), [...mounts, "EMULATED=1 /bin/bash /job/run.sh"].join("\n"));
  const share = (folder: string, tag: string, more = "") => [
    "-virtfs",
    `local,path=${folder.replaceAll(",", ",,")},mount_tag=${tag},security_model=none,multidevs=remap${more}`,
  ];
  return [
    QEMU,
    ..."-cpu max -smp 2 -m 2G -nographic -nic none -no-reboot".split(" "),
    ...["-kernel", kernel, "-initrd", initramfs, "-append", "console=ttyS0 quiet panic=-1"],
    ...share(job, "job"),
    ...folders.flatMap((folder, at) => share(folder, `share${at}`, ",readonly=on")),
  ];
}
