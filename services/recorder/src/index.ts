import { type Service, type ServiceContext, ServiceGroup } from "@cellwarden/runtime";

export function createRecorder(_context: ServiceContext): Service {
  return new ServiceGroup([]);
}
