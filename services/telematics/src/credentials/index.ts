// For the `credentials` command alone: a running gateway never loads the code that makes certificates.
export { type Client, defaultCredentialsFolder } from "../access/clients-file.ts";
export { CredentialsFolder, type Issued } from "./credentials-folder.ts";
