import { readFile } from "node:fs/promises";
import { assetPath } from "@cellwarden/input";
import type { Routes } from "./exchange.ts";

/** The page holds no data, so it needs no credential. Its files are read anew each time, and take no memory. */
export function pageRoutes(): Routes {
  return {
    "GET /": file("index.html", "text/html"),
    "GET /main.js": file("main.js", "text/javascript"),
    "GET /main.css": file("main.css", "text/css"),
    "GET /icon.svg": file("icon.svg", "image/svg+xml"),
  };
}

function file(name: string, type: string): Routes[string] {
  return async ({ response }) => {
    const content = await readFile(assetPath(`dist/dashboard/${name}`));
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(content);
  };
}
