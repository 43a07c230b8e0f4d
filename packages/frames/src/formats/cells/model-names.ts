import { plainName } from "../../table/names.js";

const MODEL_COLUMN = /^(model|modelid|modelname|team|method|forecaster|version)$/;

/**
 * Whether a column's name says that its cells are the names of models. The names 1.1 and 1.10 are two models, so
 * readers give such a column a type only if that keeps the spelling of every cell.
 */
export function namesModels(column: string): boolean {
  return MODEL_COLUMN.test(plainName(column).replaceAll("_", ""));
}
