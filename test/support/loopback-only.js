// Preloaded into the processes that run the docs, so that a block that would download something fails instead.
const { fetch } = globalThis;

globalThis.fetch = async (resource, options) => {
  const { hostname } = new URL(resource instanceof Request ? resource.url : resource);
  if (["", "localhost", "127.0.0.1", "[::1]"].includes(hostname)) return fetch(resource, options);
  throw new Error(`Tests stay offline, and this code fetches from ${hostname}. Mark its block "no-run".`);
};
