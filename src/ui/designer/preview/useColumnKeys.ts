import { useLayoutEffect, useState } from 'react';
import type { ColumnInfo } from '../../../model/designer';
import { followRenames } from '../../state/preview';
import { type KeyedColumns, NO_COLUMNS, rekeyed } from './column-keys';

/** A key for each column, by which its open menu, its width and its selection follow it through edits. */
export function useColumnKeys(columns: readonly ColumnInfo[] = []): KeyedColumns {
  const [known, setKnown] = useState(NO_COLUMNS);
  const names = columns.map(({ Id }) => Id);
  const isSame = names.length === known.names.length && names.every((name, i) => name === known.names[i]);
  const current = isSame ? known : rekeyed(known, names);
  if (!isSame) setKnown(current);
  const { renames } = current;
  useLayoutEffect(() => {
    if (renames.size) followRenames(renames);
  }, [renames]);
  return current;
}
