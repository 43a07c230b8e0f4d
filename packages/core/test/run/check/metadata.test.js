import { expect, test } from "vitest";
import { checkedHub, codesOf, problemsOf } from "#support/checked-hub";
import { spawnForescore } from "#support/cli";

const FILE = "model-metadata/a-m.yml";
const SCHEMA_FILE = "hub-config/model-metadata-schema.json";
const NAME = "team_abbr: a\nmodel_abbr: m\n";
const DRAFTS = ["draft-04", "draft-06", "draft-07", "draft/2019-09", "draft/2020-12"];
const text = { type: "string" };

const schema = (draft = "draft/2020-12") =>
  JSON.stringify({
    $schema: `http://json-schema.org/${draft}/schema#`,
    our_keyword: true,
    type: "object",
    properties: {
      team_abbr: { ...text, pattern: "^[a-z\\_]+$" },
      model_abbr: text,
      version: text,
      methods: { ...text, format: "our-format" },
      license: { enum: ["MIT"] },
      designated: { type: "boolean" },
      people: { type: "array", items: { properties: { email: { ...text, format: "email" } } } },
    },
    additionalProperties: false,
    required: ["team_abbr", "model_abbr"],
  });

const hubWith = (yaml, files) => checkedHub({ [SCHEMA_FILE]: schema(), [FILE]: yaml, ...files });

test.each([
  ["a date as text, and yes as true", `${NAME}version: 2025-01-04\ndesignated: yes\n`],
  ["a quoted text whose lines are not indented", `methods: "One,\ntwo,\n\nthree."\n${NAME}`],
  ["a list whose lines are not indented", `people: [\n{\nemail: "a@example.org"\n}\n]\n${NAME}`],
  ["a list of one text for a text, as R allows", `${NAME}methods: ["One"]\n`],
  ["a byte order mark, CRLF and document marks", `\uFEFF---\n${NAME}---\n`.replaceAll("\n", "\r\n")],
])("metadata may have %s", async (_, yaml) => {
  expect(await codesOf(hubWith(yaml)(FILE))).toEqual([]);
});

test.each([
  ["team_abbr: a\n", "invalid_metadata", 1, 'lacks "model_abbr"'],
  [`${NAME}licence: MIT\n`, "invalid_metadata", 3, 'no "licence"'],
  [`${NAME}license: GPL\n`, "invalid_metadata", 3, '"license" is "GPL". Use one of "MIT"'],
  [`${NAME}version: 1.5\n`, "invalid_metadata", 3, "Put it in quotes"],
  [
    `${NAME}people:\n  - email: a@example.org\n  - email: nobody\n`,
    "invalid_metadata",
    5,
    '"people[2].email" is "nobody"',
  ],
  ["", "invalid_metadata", 1, "no fields"],
  [NAME.replace(" ", "\u00a0"), "invalid_yaml", 1, "no-break spaces"],
  [`\`\`\`yaml\n${NAME}\`\`\`\n`, "invalid_yaml", 1, "Remove the lines"],
  [
    `${NAME}methods:\n`,
    "invalid_metadata",
    3,
    '"methods" has no value: it is empty, "null" or "~". Write one, or remove',
  ],
  [`${NAME}people:\n  - email: null\n`, "invalid_metadata", 4, '"people[1].email" has no value'],
  ["team_abbr: a\nmodel_abbr: ~\n", "invalid_metadata", 2, "The hub requires one"],
  [`${NAME}methods: "a\x1bb"\n`, "invalid_yaml", 3, "U+001B"],
  [`${NAME}# it\x92s\n`, "invalid_yaml", 3, 'U+0092, after "# it"'],
  ["team_abbr: a\nmodel_abbr: other\n", "misnamed_file", 2, 'describes "a-other"'],
  [`${NAME}model_abbr: m\n`, "invalid_yaml", 3, "unique"],
  [`${NAME}methods: "One\nversion: two\n`, "invalid_yaml", 3, "quote"],
])("the metadata %j give %s at line %i", async (yaml, problem, line, words) => {
  expect(await problemsOf(hubWith(yaml)(FILE))).toMatchObject([
    { problem, line, file: FILE, message: expect.stringContaining(words) },
  ]);
});

test("metadata must be UTF-8", async () => {
  const yaml = `${NAME}methods: Café\t\uFFFD\n`;
  expect(await codesOf(hubWith(yaml)(FILE))).toEqual([]);
  expect(await problemsOf(hubWith(Buffer.from(yaml, "latin1"))(FILE))).toMatchObject([
    { problem: "invalid_yaml", line: 3, message: expect.stringContaining('after "methods: Caf" is not UTF-8') },
  ]);
  expect(await codesOf(hubWith(Buffer.from(`\uFEFF${yaml}`, "utf16le"))(FILE))).toEqual(["invalid_yaml"]);
});

// The readings in these two tests are those of R's yaml 2.3.12.
test.each("1e3 1e+3 1.0e3 2025_01 1_000.5 08 0b11 0o7 0X1F 12:30 1.2.3 .inf 202501041200".split(" "))(
  "%s is text",
  async (value) => {
    expect(await codesOf(hubWith(`${NAME}version: ${value}\n`)(FILE))).toEqual([]);
  },
);

test.each([
  ["1.0e+3", 1000],
  ["010", 8],
  ["-0x1f", -31],
  ["+1", 1],
  ["1.", 1],
  ["-.5", -0.5],
  ["01.5", 1.5],
  ["!!float 1", 1],
])("%s is the number %d", async (value, number) => {
  expect(await problemsOf(hubWith(`${NAME}version: ${value}\n`)(FILE))).toMatchObject([
    { message: expect.stringContaining(`"version" is ${number}, `) },
  ]);
});

test.each(DRAFTS)("the built command line reads a schema of %s", (draft) => {
  const hub = hubWith(`${NAME}people: [{ email: nobody }]\n`, { [SCHEMA_FILE]: schema(draft) });
  expect(spawnForescore(["check", hub(FILE)]).stdout).toMatch(/line 3: .*email.*\[invalid_metadata]\n.*: 1 problem\./);
});

test.each([
  ["model-metadata/a-m.txt", "file_format"],
  ["model-metadata/old/a-m.yml", "misplaced_file"],
])("the path %s gives %s", async (path, code) => {
  expect(await codesOf(hubWith(NAME, { [path]: NAME })(path))).toEqual([code]);
});

test("a schema that refers to another is refused, and nothing is fetched", async () => {
  const hub = hubWith(NAME, { [SCHEMA_FILE]: JSON.stringify({ $ref: "other.json" }) });
  expect(await codesOf(hub(FILE))).toEqual(["invalid_config"]);
});

test.each([
  [1, ["model_count"]],
  [2, []],
])("a team with two models, where %i are allowed, gives %j", async (most, codes) => {
  const validations = `default:\n  validate_model_metadata:\n    own:\n      fn: opt_check_metadata_team_max_model_n\n      args: { n_max: ${most} }\n`;
  const files = {
    "hub-config/validations.yml": validations,
    "model-metadata/a-n.yaml": "",
    "model-metadata/ab-m.yml": "",
  };
  expect(await codesOf(hubWith(NAME, files)(FILE))).toEqual(codes);
});
