import { z } from "zod";

export const recorderSchema = z.strictObject({});
