import {
  type Server,
  type ServerUnaryCall,
  type ServerWritableStream,
  type ServiceDefinition,
  type sendUnaryData,
  status,
} from "@grpc/grpc-js";
import { SERVICE_NAME } from "../contract/index.ts";
import { HEALTH_PACKAGE } from "./standard-schemas.ts";

const POLL_MS = 500;

interface Question {
  readonly service?: string;
}

interface Answer {
  readonly status: "SERVING" | "NOT_SERVING" | "SERVICE_UNKNOWN";
}

/** The standard `grpc.health.v1` service. It reports on the server, not on the packs, and needs no credential. */
export function addHealth(server: Server, isServing: () => boolean): void {
  const statusOf = ({ service }: Question): Answer["status"] => {
    if (service && service !== SERVICE_NAME) return "SERVICE_UNKNOWN";
    return isServing() ? "SERVING" : "NOT_SERVING";
  };
  server.addService(HEALTH_PACKAGE["grpc.health.v1.Health"] as ServiceDefinition, {
    Check({ request }: ServerUnaryCall<Question, Answer>, reply: sendUnaryData<Answer>): void {
      const now = statusOf(request);
      if (now === "SERVICE_UNKNOWN") reply({ code: status.NOT_FOUND, details: "there is no such service" });
      else reply(null, { status: now });
    },
    Watch(call: ServerWritableStream<Question, Answer>): void {
      let told: Answer["status"] | undefined;
      const tell = (): void => {
        const now = statusOf(call.request);
        if (now !== told) call.write({ status: now });
        told = now;
      };
      tell();
      const timer = setInterval(tell, POLL_MS);
      call.once("close", () => clearInterval(timer));
    },
  });
}
