// Runs a port on the machine's own Node. It prints what happens, and answers 0x100 on 0x101.
import { SocketCanPort } from "@cellwarden/can/socket";

const port = new SocketCanPort(process.argv[2]);
process.on("SIGTERM", () => port.stop());
await port
  .start({
    onState: (state) => console.log(`state ${state}`),
    onFrame(frame) {
      const marks = ["extended", "fd", "remote", "error"].filter((mark) => frame[mark]);
      console.log(
        ["frame", frame.id.toString(16), Buffer.from(frame.data).toString("hex"), ...marks].join(" "),
      );
      if (frame.id === 0x100 && !frame.error) console.log(`sent ${port.send({ ...frame, id: 0x101 })}`);
    },
  })
  .catch((error) => {
    console.log(`${error.name}: ${error.message}`);
    process.exitCode = 2;
  });
