import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { load_covid_example } from "@forescore/frames/node/covid-example";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "#support/folder";
import { shared, sharedTest } from "#support/needs";

const RDA = shared("data/covid-example/rda");
let cache;
let stderr;

// With both variables set, no test can fall back to the default address or the user's cache.
beforeEach(() => {
  cache = temporaryFolder();
  vi.stubEnv("FORESCORE_CACHE_DIR", cache);
  vi.stubEnv("FORESCORE_EXAMPLE_SOURCE", temporaryFolder());
  stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
});

afterEach(() => {
  vi.unstubAllEnvs();
  stderr.mockRestore();
});

async function serve(respond = (response, url) => response.end(readFileSync(join(RDA, basename(url))))) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    respond(response, url);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return { source: `http://127.0.0.1:${server.address().port}/data`, requests, close };
}

sharedTest("downloads once, with a credit, and then reads the cache", async () => {
  const { source, requests } = await serve();
  vi.stubEnv("FORESCORE_EXAMPLE_SOURCE", source);
  for (let call = 0; call < 2; call++) expect((await load_covid_example()).numRows()).toBe(20_545);
  expect(requests).toEqual(["/data/example_quantile.rda"]);
  expect(readdirSync(cache)).toEqual(["example_quantile.rda"]);
  expect(stderr.mock.calls).toEqual([[expect.stringMatching(/^.*European COVID-19 Forecast Hub.*scoringutils.*\n$/)]]);
});

sharedTest("a damaged cache entry is fetched again", async () => {
  const { source, requests } = await serve();
  const own = temporaryFolder();
  writeFileSync(join(own, "example_point.rda"), "damaged");
  expect((await load_covid_example("point", { source, cache: own })).numRows()).toBe(1031);
  expect(requests).toHaveLength(1);
  expect(readFileSync(join(own, "example_point.rda"))).toEqual(readFileSync(join(RDA, "example_point.rda")));
});

sharedTest("a cache that cannot be written does not cost the data", async () => {
  const { source } = await serve();
  writeFileSync(join(cache, "file"), "");
  expect((await load_covid_example("point", { source, cache: join(cache, "file") })).numRows()).toBe(1031);
  expect(stderr).toHaveBeenLastCalledWith(expect.stringContaining("not cached"));
});

sharedTest("a local folder serves every example, and nothing is cached", async () => {
  const names = readdirSync(RDA).flatMap((file) => /^example_(.+)\.rda$/.exec(file)?.[1] ?? []);
  expect(names).toHaveLength(7);
  for (const name of [...names, "multivariate_point"]) {
    expect((await load_covid_example(name, { source: RDA })).get("location_name", 0)).toBe("Germany");
  }
  expect(readdirSync(cache)).toEqual([]);
});

test("offline, the error says so and names both ways on", async () => {
  const { source, close } = await serve();
  await close();
  await expect(load_covid_example("point", { source })).rejects.toThrow(
    /offline.*another URL or a local folder.*FORESCORE_EXAMPLE_SOURCE.*example_data\("point"\)/,
  );
});

test.each([
  ["other bytes", (response) => response.end("other"), /SHA-256/, 30],
  ["a body with no end", (response) => response.write(Buffer.alloc(2 ** 21)), /not the expected file/, 30],
  ["an error status", (response) => response.writeHead(404).end(), /status 404/, 30],
  ["a stalled body", (response) => response.write("BZh"), /within 0.1 s/, 0.1],
])("a server that sends %s is refused, and nothing is cached", async (_, respond, message, timeout) => {
  const { source } = await serve(respond);
  await expect(load_covid_example("point", { source, timeout })).rejects.toThrow(message);
  expect(readdirSync(cache)).toEqual([]);
});

test("bad names and options, and an empty folder, are refused", async () => {
  await expect(load_covid_example("../point")).rejects.toMatchObject({ code: "unknown_example" });
  await expect(load_covid_example("point", { cache: true })).rejects.toMatchObject({ code: "invalid_option" });
  await expect(load_covid_example("point")).rejects.toThrow(/example_point\.rda\. There is no such file/);
});
