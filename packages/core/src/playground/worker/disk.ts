// The playground's disk: the files that the user chose, in memory. The build gives this to the route in place of
// node:fs, so that the route opens them by path, as it does on the command line.

import { type Bytes, inPieces } from "@forescore/frames/files";

const files = new Map<string, Uint8Array>();
const opened = new Map<number, { readonly bytes: Uint8Array; position: number }>();
let descriptors = 0;

/** Stores a file, and gives its path. That is its name, in a folder if the name is taken or means standard input. */
export async function store(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const path = files.has(file.name) || file.name === "-" ? `file-${files.size + 1}/${file.name}` : file.name;
  files.set(path, bytes);
  return path;
}

function missing(path: string): never {
  throw Object.assign(new Error(`There is no file ${path}.`), { code: "ENOENT", syscall: "open" });
}

function contentAt(path: string): Uint8Array {
  return files.get(path.replace(/^\//, "")) ?? missing(path);
}

export function statSync(path: string) {
  const { length } = contentAt(path);
  return { dev: 0, ino: 0, mtimeMs: 0, size: length, isFile: () => true, isDirectory: () => false };
}

/** Nothing on this disk counts as a folder. */
export const readdirSync: (path: string) => never = missing;

export function readFileSync(path: string, encoding: "utf8"): string {
  return new TextDecoder(encoding).decode(contentAt(path));
}

export function createReadStream(path: string): Bytes {
  return inPieces(contentAt(path));
}

export function openSync(path: string): number {
  opened.set(++descriptors, { bytes: contentAt(path), position: 0 });
  return descriptors;
}

export function readSync(descriptor: number, target: Uint8Array, offset: number, length: number): number {
  const file = opened.get(descriptor) ?? missing(`number ${descriptor}`);
  const piece = file.bytes.subarray(file.position, file.position + length);
  target.set(piece, offset);
  file.position += piece.length;
  return piece.length;
}

export function closeSync(descriptor: number): void {
  opened.delete(descriptor);
}
