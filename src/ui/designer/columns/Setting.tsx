import type { ReactNode } from 'react';
import styles from './Columns.module.css';

/** A line of a column's panel. `json` is the name that the setting has in the definition. */
export const Setting = ({ label, json, children }: { label: string; json: string; children: ReactNode }) => (
  <div className={styles.setting}>
    <span title={json}>{label}</span>
    <div>{children}</div>
  </div>
);
