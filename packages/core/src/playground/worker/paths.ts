// Paths on the playground's disk, whose working folder is its root. The build gives this to the route in place of node:path.

export const sep = "/";

function segments(...paths: string[]): string[] {
  const kept: string[] = [];
  for (const name of paths.flatMap((path) => path.split(sep))) {
    if (name === "..") kept.pop();
    else if (name !== "" && name !== ".") kept.push(name);
  }
  return kept;
}

export function join(...paths: string[]): string {
  return (paths[0].startsWith(sep) ? sep : "") + segments(...paths).join(sep) || ".";
}

export function resolve(...paths: string[]): string {
  const lastAbsolute = paths.findLastIndex((path) => path.startsWith(sep));
  return join(sep, ...paths.slice(Math.max(0, lastAbsolute)));
}

export function basename(path: string): string {
  return segments(path).at(-1) ?? "";
}

export function dirname(path: string): string {
  return join(path, "..");
}

export function relative(from: string, to: string): string {
  const [start, end] = [segments(from), segments(to)];
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).map(() => ".."), ...end.slice(shared)].join(sep);
}
