import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { PlainTable } from './arrange';
import { Button, IconButton } from './Button';

interface Props<T> {
  caption: string;
  /** What one row is called. */
  noun: string;
  headings: readonly string[];
  rows: readonly T[];
  onChange: (rows: T[]) => void;
  blank: () => T;
  /** A control for each heading. `name` gives it its accessible name. */
  cells: (row: T, change: (part: Partial<T>) => void, name: (heading: string) => string) => ReactNode[];
}

/** A list of records, edited as a table. */
export function RowsEditor<T>({ caption, noun, headings, rows, onChange, blank, cells }: Props<T>) {
  return (
    <div>
      <PlainTable caption={caption} headings={rows.length ? [...headings, ''] : []}>
        {rows.map((row, i) => (
          <tr key={i}>
            {cells(
              row,
              (part) => onChange(rows.with(i, { ...row, ...part })),
              (heading) => `${heading} of ${noun} ${i + 1}`,
            ).map((cell, c) => (
              <td key={c}>{cell}</td>
            ))}
            <td data-number width={36}>
              <IconButton icon={X} label={`Remove ${noun} ${i + 1}`} onPress={() => onChange(rows.toSpliced(i, 1))} />
            </td>
          </tr>
        ))}
      </PlainTable>
      <Button look="link" icon={Plus} onPress={() => onChange([...rows, blank()])}>
        Add {noun}
      </Button>
    </div>
  );
}
