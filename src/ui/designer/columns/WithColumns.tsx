import { type ReactNode, Suspense } from 'react';
import { useColumnsFirst } from '../../state/columns';
import { usePreview } from '../../state/preview';

/** Puts a pane's part for the table's columns before or after the rest. That part waits for the first table. */
export function WithColumns({ columns, children }: { columns: ReactNode; children: ReactNode }) {
  const isFirst = useColumnsFirst();
  const isPainted = usePreview((preview) => preview.painted);
  const part = isPainted && <Suspense>{columns}</Suspense>;
  return (
    <>
      {isFirst && part}
      {children}
      {!isFirst && part}
    </>
  );
}
