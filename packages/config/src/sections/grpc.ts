import { z } from "zod";

export const grpcSchema = z.strictObject({});
