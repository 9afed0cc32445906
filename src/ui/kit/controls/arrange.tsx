import type { ComponentProps, ReactNode } from 'react';
import styles from './controls.module.css';

interface Props {
  children: ReactNode;
}

export const Row = ({ children, wrap }: Props & { wrap?: boolean }) => (
  <div className={styles.row} data-wrap={wrap}>
    {children}
  </div>
);

export const Stack = ({ children }: Props) => <div className={styles.stack}>{children}</div>;
export const Spacer = () => <span className={styles.spacer} />;
export const Hint = ({ children }: Props) => <span className={styles.hint}>{children}</span>;

/** A row of small buttons, each of which inserts a token into a text. */
export const TokenRow = (props: ComponentProps<'div'>) => <div {...props} className={styles.tokens} />;

interface TableProps extends Props {
  caption?: string;
  headings: readonly string[];
  /** The columns from this one on hold numbers. */
  numbersFrom?: number;
}

/** A small table that is read whole. Long ones use the grid. */
export const PlainTable = ({ caption, headings, numbersFrom = Infinity, children }: TableProps) => (
  <table className={styles.table}>
    {caption && <caption>{caption}</caption>}
    <thead>
      <tr>
        {headings.map((heading, i) =>
          heading ? (
            <th key={i} data-number={i >= numbersFrom || undefined}>
              {heading}
            </th>
          ) : (
            <td key={i} />
          ),
        )}
      </tr>
    </thead>
    <tbody>{children}</tbody>
  </table>
);
