// One link of a bare NATS chain: `node nats-chain.js ADDRESS FROM TO [start]`.
// The link that starts sends a message every 20 ms, and prints the milliseconds that each took to come round.
import { connect } from "nats";

const [address, from, to, isStart] = process.argv.slice(2);
const { username, password, host } = new URL(address);
const connection = await connect({
  servers: host,
  ...(password ? { user: username, pass: password } : { token: username || undefined }),
});
connection.subscribe(from, {
  callback(_error, message) {
    if (isStart) console.log(performance.now() - Number(message.string()));
    else connection.publish(to, message.data);
  },
});
await connection.flush();
console.log("linked");
if (isStart) setInterval(() => connection.publish(to, String(performance.now()).padEnd(100)), 20);
