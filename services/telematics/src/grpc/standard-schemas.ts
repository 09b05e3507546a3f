// The standard health and reflection services. Their libraries read these schemas from files beside their
// own code, which a bundled program does not have.
import { fromJSON, type Options } from "@grpc/proto-loader";

export const LOADER_OPTIONS: Options = { keepCase: true, enums: String, oneofs: true };

const field = (id: number, type: string): { id: number; type: string } => ({ id, type });
const list = (id: number, type: string): object => ({ id, type, rule: "repeated" });

const health = {
  nested: {
    Health: {
      methods: {
        Check: { requestType: "HealthCheckRequest", responseType: "HealthCheckResponse" },
        Watch: {
          requestType: "HealthCheckRequest",
          responseType: "HealthCheckResponse",
          responseStream: true,
        },
      },
    },
    HealthCheckRequest: { fields: { service: field(1, "string") } },
    HealthCheckResponse: {
      fields: { status: field(1, "ServingStatus") },
      nested: { ServingStatus: { values: { UNKNOWN: 0, SERVING: 1, NOT_SERVING: 2, SERVICE_UNKNOWN: 3 } } },
    },
  },
};

const questions = {
  fileByFilename: field(3, "string"),
  fileContainingSymbol: field(4, "string"),
  fileContainingExtension: field(5, "ExtensionRequest"),
  allExtensionNumbersOfType: field(6, "string"),
  listServices: field(7, "string"),
};

const reflection = {
  nested: {
    ServerReflection: {
      methods: {
        ServerReflectionInfo: {
          requestType: "Request",
          responseType: "Response",
          requestStream: true,
          responseStream: true,
        },
      },
    },
    Request: {
      fields: { host: field(1, "string"), ...questions },
      oneofs: { messageRequest: { oneof: Object.keys(questions) } },
    },
    ExtensionRequest: { fields: { containingType: field(1, "string"), extensionNumber: field(2, "int32") } },
    Response: {
      fields: {
        validHost: field(1, "string"),
        originalRequest: field(2, "Request"),
        fileDescriptorResponse: field(4, "Files"),
        listServicesResponse: field(6, "Services"),
        errorResponse: field(7, "Error"),
      },
    },
    Files: { fields: { fileDescriptorProto: list(1, "bytes") } },
    Services: { fields: { service: list(1, "Service") } },
    Service: { fields: { name: field(1, "string") } },
    Error: { fields: { errorCode: field(1, "int32"), errorMessage: field(2, "string") } },
  },
};

const packageOf = (name: string, versions: object): ReturnType<typeof fromJSON> =>
  fromJSON({ nested: { grpc: { nested: { [name]: { nested: versions } } } } } as never, LOADER_OPTIONS);

export const HEALTH_PACKAGE = packageOf("health", { v1: health });
export const REFLECTION_PACKAGE = packageOf("reflection", { v1: reflection, v1alpha: reflection });
