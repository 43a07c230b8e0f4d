// The places that a page can read a file from.

import { type Bytes, chunksOf, inPieces } from "@forescore/frames/files";

/** A URL, which may be relative to the page; a `File` or another `Blob`; or bytes. */
export type FileSource = string | URL | Blob | ArrayBuffer | Uint8Array;

/** The URL that a source is, if it is one. */
export function urlOf(source: unknown): URL | undefined {
  if (source instanceof URL) return source;
  // The parser of URLs would drop the line breaks of a file's text, and that text would be sent to the server.
  if (typeof source !== "string" || source.trim() === "" || /[\r\n]/.test(source)) return undefined;
  const base = globalThis.document?.baseURI ?? globalThis.location?.href;
  return URL.canParse(source, base) ? new URL(source, base) : undefined;
}

/** The bytes of a source that holds them itself, and what messages call it. */
export function contentOf(source: unknown): { readonly name: string; readonly bytes: Bytes } | undefined {
  const name = source instanceof File ? source.name : "the data";
  if (source instanceof Blob) return { name, bytes: chunksOf(source.stream()) };
  if (source instanceof ArrayBuffer) return { name, bytes: inPieces(new Uint8Array(source)) };
  return source instanceof Uint8Array ? { name, bytes: inPieces(source) } : undefined;
}
