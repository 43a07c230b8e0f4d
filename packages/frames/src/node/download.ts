import { type Bytes, chunksOf } from "./bytes.js";

/** A URL as messages show it. Its query may hold a token, so they leave that out. */
export function showUrl(url: URL): string {
  return /^https?:$/.test(url.protocol) ? url.origin + url.pathname : `the ${url.protocol} URL`;
}

/** The bytes at a URL. The request is made on the first read. */
export async function* download(url: URL, signal?: AbortSignal): Bytes {
  const response = await fetch(url, { signal });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`The server answered with status ${response.status}.`);
  }
  if (response.body) yield* chunksOf(response.body);
}
