import pages from 'virtual:manual';
import styles from './HelpPanel.module.css';
import type { ManualPage } from './manual';
import { HELP_PREFIX } from './sections';

const PARTS = [...new Set(pages.map(({ part }) => part))].filter(Boolean);

const SectionList = ({ page: { file, sections } }: { page: ManualPage }) => (
  <ul>
    {sections
      .filter(({ depth }) => depth === 2)
      .map(({ anchor, heading }) => (
        <li key={anchor}>
          <a href={`${HELP_PREFIX}${file}#${anchor}`}>{heading}</a>
        </li>
      ))}
  </ul>
);

/** Every page, and the sections of the one that is open. */
export function PageList({ current }: { current: ManualPage }) {
  return (
    <nav aria-label="Contents" className={styles.pageList}>
      {PARTS.map((part) => (
        <div key={part}>
          <strong>{part}</strong>
          <ul>
            {pages
              .filter((page) => page.part === part)
              .map((page) => (
                <li key={page.file}>
                  <a href={HELP_PREFIX + page.file} aria-current={page === current ? 'page' : undefined}>
                    {page.title}
                  </a>
                  {page === current && <SectionList page={page} />}
                </li>
              ))}
          </ul>
        </div>
      ))}
    </nav>
  );
}
