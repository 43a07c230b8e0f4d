// What the observations say of a file's forecasts. The cache keeps a file's scores while those answers stay the same.

import type { Hub } from "@forescore/frames/files";
import type { Lookup } from "@forescore/frames/forecasts";
import { distinctKeys } from "@forescore/frames/tables";
import { sha256 } from "./digest.js";
import { encodeWire } from "./wire.js";

/** A lookup in one series of observations. */
export interface Question extends Lookup {
  readonly series: string;
  /** A digest of all but the name of the model, which the models that forecast the same cases share. */
  readonly cases: string;
  /** The one model that all the forecasts are of. If there are several, they are part of `cases`. */
  readonly model?: unknown;
}

export interface Answered extends Question {
  readonly answer: string;
}

/** A lookup as a question, which does not depend on the order of its file's columns. */
export function questionOf({ output, units: piece }: Lookup, series: string, modelColumn = ""): Question {
  const given = piece.open();
  const units = given.select(given.names.sort());
  const models = distinctKeys(units.columns.get(modelColumn) ?? []);
  const model = models.length === 1 ? models[0] : undefined;
  const cases = sha256(
    encodeWire([output, series, units.names, models.length === 1 ? units.drop([modelColumn]) : units]),
  );
  return { output, units, series, cases, model };
}

function digestOf(found: readonly unknown[]): string {
  if (!found.every((value) => value === null || typeof value === "number"))
    return sha256(found.map((value) => (typeof value === "number" ? value : JSON.stringify(value))).join());
  return sha256(new Uint8Array(new Float64Array(found.map((value) => value ?? Number.NaN) as number[]).buffer));
}

/** Answers questions from one run's observations. Most models of a round ask the same, and each is looked up once. */
export class Answers {
  private readonly observations: Hub["observations"];
  private readonly modelColumn: string;
  private readonly known = new Map<string, string>();

  constructor({ observations, layout }: Hub) {
    this.modelColumn = layout.roles.model ?? "";
    this.observations = observations;
  }

  /** A digest of all that the observations say of the question's forecasts. */
  async to({ output, units, series, cases, model }: Question): Promise<string> {
    const { observations } = (await this.observations.series(series)) ?? {};
    if (!observations) return "";
    const key = observations.ignores(this.modelColumn) ? cases : JSON.stringify([cases, model]);
    let answer = this.known.get(key);
    if (answer === undefined) {
      const found = observations.find(units.open(), output);
      answer = `${observations.frame.has("output_type")} ${observations.pairing.keys} ${digestOf(found)}`;
      this.known.set(key, answer);
    }
    return answer;
  }
}
