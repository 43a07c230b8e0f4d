import { LONG_COLUMNS } from "../forecast/long-table.js";
import { keyRoles, ROUND_COLUMNS } from "../schema/key-roles.js";
import type { Label } from "../schema/settings.js";
import { type Column, constant, DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { matchNames } from "../table/names.js";
import { showList } from "../wording.js";
import { hubverseMatching, isCompositional } from "./hubverse-matching.js";
import { cdfOrders, pmfOrders, unorderedTargets } from "./label-orders.js";
import { type HubFile, type Layout, NO_RULES, type TargetRules } from "./layout.js";
import { needsDate } from "./target-dates.js";
import { jointAcross, type TaskConfig, tasksForRound } from "./tasks.js";

const FIX = 'A hubverse file has its task ids, "output_type", "output_type_id" and "value".';

function longColumns(table: Frame): [string, Column][] {
  return LONG_COLUMNS.map((name) => [name, table.column(name, FIX)]);
}

/** In a hub, NA is missing even where it is quoted, unless the config lists it, as it might for Namibia. */
function withoutQuotedNa(column: Column, listed: boolean): Column {
  if (listed || !(column instanceof DictionaryColumn) || !column.values.includes("NA")) return column;
  return new DictionaryColumn(
    column.codes,
    column.values.map((value) => (value === "NA" ? null : value)),
  );
}

/** Files whose keys and rules come from the hub's tasks.json. */
export function hubverseLayout(config: TaskConfig): Layout {
  const { ids, tasks } = config;
  const rounds = tasks.map(({ round }) => ("column" in round ? round.column : "round_id"));
  // A round with an id of its own has no column, and would be confused with other rounds.
  const named = rounds.includes("round_id") && !ids.includes("round_id");
  const everywhere = ids.filter((name) => tasks.every(({ values }) => values.has(name)));
  const listsNa = ids.filter((name) => tasks.some(({ values }) => values.get(name)?.includes("NA")));
  const date = keyRoles(ids).targetDate ?? "target_end_date";
  const dated = tasks.some((task) => needsDate(task, date)) ? [date] : [];
  const keys = [...new Set(["model_id", ...(named ? ["round_id"] : []), ...ids, ...dated])];
  const roles = keyRoles(keys, { targets: tasks.flatMap(({ when }) => Object.keys(when)), round: rounds[0] });
  const rulesByRound = new Map<string | undefined, TargetRules>();
  return {
    signature: [
      ids,
      config.textIds,
      rounds[0],
      named,
      everywhere,
      listsNa,
      roles,
      [...new Set(tasks.map((task) => `${JSON.stringify(task.when)} ${task.timeUnit}`))],
    ],
    textColumns: [...config.textIds, "output_type", "output_type_id"],
    keys,
    roles,
    matching: hubverseMatching(config, keys, roles),
    toLong(given, file, problems) {
      const table = matchNames(given, [...ids, ...LONG_COLUMNS]);
      const long = longColumns(table);
      const absent = everywhere.filter((name) => !table.has(name));
      if (absent.length > 0) {
        const message = `The file has no column ${showList(absent)}, so that task id is missing in every forecast. Add it.`;
        problems.push({ code: "missing_column", message, file: file.path, line: 1 });
      }
      const keys = ids.map(
        (name) =>
          [
            name,
            withoutQuotedNa(table.columns.get(name) ?? constant(null, table.length), listsNa.includes(name)),
          ] as const,
      );
      const round = named ? [["round_id", constant(file.round ?? null, table.length)] as const] : [];
      return [
        {
          frame: table.withColumns([["model_id", constant(file.model, table.length)], ...round, ...keys, ...long]),
          series: "",
        },
      ];
    },
    rules(file?: HubFile) {
      let rules = rulesByRound.get(file?.round);
      if (!rules) {
        const own = tasksForRound(config, file?.round);
        const joint = own
          .filter(({ outputs }) => outputs.has("sample"))
          .map((task) => {
            // Shares are scored together as compositions.
            const across = isCompositional(task) ? [] : jointAcross(task);
            const isDated = across.includes("horizon") && needsDate(task, date);
            return { when: task.when, across: isDated ? [...across, date] : across };
          });
        const shares = own.filter(isCompositional).map(({ when }) => ({ when }));
        rules = {
          pmf: pmfOrders(own),
          cdf: cdfOrders(own),
          joint,
          unordered: unorderedTargets(own),
          shares,
          tasks: own,
        };
        rulesByRound.set(file?.round, rules);
      }
      return rules;
    },
  };
}

/** What a user can say of a hubverse file in place of a config. */
export interface LooseOptions {
  readonly levels?: readonly Label[];
  readonly joint_across?: readonly string[];
}

/** A hubverse file away from its hub. Every other column is a task id. */
export function looseLayout(example: Frame, { levels, joint_across }: LooseOptions): Layout {
  const usual = ["model_id", "target", "location", "horizon", "target_end_date", ...ROUND_COLUMNS, ...LONG_COLUMNS];
  const ids = matchNames(example, usual).names.filter((name) => name !== "model_id" && !LONG_COLUMNS.includes(name));
  return {
    signature: ids,
    textColumns: ["output_type", "output_type_id"],
    keys: ["model_id", ...ids],
    roles: keyRoles(["model_id", ...ids.filter((name) => name !== "model")]),
    matching: {},
    toLong(given, file) {
      const table = matchNames(given, [...usual, ...ids]);
      const model = table.columns.get("model_id") ?? table.columns.get("model") ?? constant(file.model, table.length);
      const keys = ids.filter((name) => name !== "model").map((name) => [name, table.column(name, FIX)] as const);
      return [{ frame: table.withColumns([["model_id", model], ...keys, ...longColumns(table)]), series: "" }];
    },
    rules: () => ({
      ...NO_RULES,
      pmf: levels ? [{ when: {}, levels }] : [],
      joint: joint_across ? [{ when: {}, across: joint_across }] : [],
    }),
  };
}
