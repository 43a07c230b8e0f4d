import type { ColumnTable } from "arquero";
import { PlainTable } from "./plain-table.js";
import type { Row } from "./rows.js";

type ObjectsOptions = Parameters<ColumnTable["objects"]>[0];
type ArrayClass = Parameters<ColumnTable["array"]>[1];
type Arrays<Columns> = { [Name in keyof Columns]-?: Columns[Name][] };

/** A table whose rows have the types of `Columns`. These methods are Arquero's, and differ only in their types. */
export class TypedTable<Columns> extends PlainTable {
  /** The rows as objects. `Own` adds columns to their type, as in `scores.objects<{ location: string }>()`. */
  override objects(options?: ObjectsOptions): Row<Columns>[];
  override objects<Own extends object>(options?: ObjectsOptions): (Row<Omit<Columns, keyof Own>> & Own)[];
  override objects(options?: ObjectsOptions): object[] {
    return super.objects(options);
  }

  override object(row?: number): Row<Columns> {
    return super.object(row) as Row<Columns>;
  }

  /** The cells of one column. */
  override array<Name extends keyof Columns>(name: Name): Arrays<Columns>[Name];
  override array(name: string, arrayClass?: ArrayClass): ReturnType<ColumnTable["array"]>;
  override array(name: string, arrayClass?: ArrayClass): unknown {
    return super.array(name, arrayClass);
  }

  override [Symbol.iterator](): Iterator<Row<Columns>> {
    return super[Symbol.iterator]() as Iterator<Row<Columns>>;
  }
}
