import { Fragment } from 'react';
import styles from './TermList.module.css';

interface Term {
  name: string;
  setting: string;
  /** Its name in the JSON, for the tooltip. */
  property: string;
}

/** Names, each with its setting beside it. */
export function TermList({ terms }: { terms: readonly Term[] }) {
  return (
    <dl className={styles.terms}>
      {terms.map(({ name, setting, property }) => (
        <Fragment key={name}>
          <dt title={property}>{name}</dt>
          <dd>{setting}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
