import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { findProgram, ROOT } from "./needs.ts";

const CACHE = join(ROOT, "node_modules/.cache/vcan-vm-3");

// In the order of their dependencies.
const MODULES = `virtio_ring virtio virtio_pci_modern_dev virtio_pci_legacy_dev virtio_pci
  netfs fscache 9pnet 9pnet_virtio 9p can can-raw can-isotp can-dev vcan sja1000 kvaser_pci`;

// The guest has no programs of its own but busybox. Its job mounts the host's.
const INIT = `#!/busybox sh
for module in $MODULES; do for file in /modules/$module.ko*; do [ -e $file ] && /busybox insmod $file; done; done
/busybox mount -t proc proc /proc
/busybox mount -t sysfs sysfs /sys
/busybox mount -t devtmpfs dev /dev
/busybox ln -s /proc/self/fd /dev/fd
/busybox mount -t 9p -o trans=virtio,version=9p2000.L,msize=512000 job /job
/busybox sh /job/guest.sh
/busybox sync
/busybox poweroff -f
`.replace("$MODULES", MODULES.replace(/\s+/g, " "));

const BUILD = `
apt-get download "$(apt-cache depends linux-image-amd64 | awk '/Depends: linux-image/ { print $2; exit }')"
mkdir package image root root/{modules,proc,sys,dev,job,tmp}
dpkg-deb -x linux-image-*.deb package
mv package/boot/vmlinuz-* image/kernel
for module in $MODULES; do find package -name "$module.ko*" -exec cp {} root/modules \\;; done
for link in bin sbin lib lib64; do ln -s usr/$link root/$link; done
cp "$BUSYBOX" root/busybox
printf %s "$INIT" > root/init
chmod +x root/init
cd root
find . | cpio --quiet -o -H newc > ../image/initramfs
`;

/** Debian's kernel and a small initramfs, made on first use. */
export function vmImage() {
  if (!existsSync(CACHE)) {
    mkdirSync(dirname(CACHE), { recursive: true });
    const work = mkdtempSync(`${CACHE}-`);
    try {
      const env = { ...process.env, MODULES, INIT, BUSYBOX: findProgram("busybox") };
      execFileSync("bash", ["-euo", "pipefail", "-c", BUILD], { cwd: work, env, stdio: "pipe" });
      if (!existsSync(CACHE)) renameSync(join(work, "image"), CACHE);
    } finally {
      rmSync(work, { recursive: true, force: true });
    }
  }
  return { kernel: join(CACHE, "kernel"), initramfs: join(CACHE, "initramfs") };
}
