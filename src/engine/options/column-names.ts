import { nearest } from '../../model/names';
import { fold, quoted } from '../../model/text';
import { type Place, faultAt } from '../formula/syntax';
import type { TableColumn } from '../table/row-source';

/** The nearest name is looked for among this many. */
const MOST_COMPARED = 5000;

/** Finds columns by id, or by label where only one has it. Names match in any case. */
export class ColumnNames<Column extends Pick<TableColumn, 'id' | 'label'>> {
  private readonly byId = new Map<string, Column>();
  private readonly byLabel = new Map<string, Column[]>();

  constructor(private readonly columns: readonly Column[]) {
    for (const column of columns) {
      this.byId.set(fold(column.id), column);
      if (column.label === column.id) continue;
      const alike = this.byLabel.get(fold(column.label));
      if (alike) alike.push(column);
      else this.byLabel.set(fold(column.label), [column]);
    }
  }

  find(name: string): Column | undefined {
    const labelled = this.labelled(name);
    return this.byId.get(fold(name)) ?? (labelled.length === 1 ? labelled[0] : undefined);
  }

  /** The columns that have this label and another id. */
  labelled(name: string): readonly Column[] {
    return this.byLabel.get(fold(name)) ?? [];
  }

  nearestTo(name: string): string | undefined {
    return nearest(
      name,
      this.columns.slice(0, MOST_COMPARED).map(({ id }) => id),
    );
  }

  /** For a name in a formula that `find` does not find. */
  unknown(name: string, place: Place, scope: string) {
    const [first, second] = this.labelled(name);
    if (first && second) {
      return faultAt(
        place,
        `several columns are labelled ${quoted(name)}`,
        `Name one by its id, such as [${first.id}].`,
      );
    }
    const meant = this.nearestTo(name);
    return faultAt(
      place,
      `${scope} has no column ${quoted(name)}`,
      meant ? `Was [${meant}] meant?` : 'Check the name.',
    );
  }
}
