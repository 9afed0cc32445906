import { SearchX } from 'lucide-react';
import pages from 'virtual:manual';
import { counted } from '../../model/text';
import { Empty } from '../kit/controls/notices';
import styles from './HelpPanel.module.css';
import { type SearchEntry, type SearchResult, search, splitAtWords } from './search';
import { CONTENTS, HELP_PREFIX } from './sections';

/** A template's content loads no pictures. */
function textUnderHeading(html: string): string {
  const template = document.createElement('template');
  template.innerHTML = html;
  template.content.firstElementChild?.remove();
  for (const cell of template.content.querySelectorAll('th, td')) cell.append(' ·');
  return template.content.textContent.replace(/\s+/g, ' ').trim();
}

let entries: SearchEntry[] | undefined;

export function searchManual(words: readonly string[]): SearchResult[] {
  entries ??= pages
    .filter(({ file }) => file !== CONTENTS)
    .flatMap(({ file, title, sections }) =>
      sections.map(({ anchor, heading, html }) => ({
        place: `${file}#${anchor}`,
        title,
        heading,
        text: textUnderHeading(html),
      })),
    );
  return search(entries, words);
}

const marked = (text: string, words: readonly string[]) =>
  splitAtWords(text, words).map((piece, i) => (i % 2 ? <mark key={i}>{piece}</mark> : piece));

export function SearchResults({ words }: { words: readonly string[] }) {
  const results = searchManual(words);
  return (
    <div className={styles.results}>
      <p role="status">{counted(results.length, 'section')} found</p>
      {results.length ? (
        <ul aria-label="Results" className={styles.resultList}>
          {results.map(({ place, title, heading, excerpt }) => (
            <li key={place}>
              <a href={HELP_PREFIX + place}>
                <strong>{marked(heading, words)}</strong> {title !== heading && <small>{title}</small>}{' '}
                <span>{marked(excerpt, words)}</span>
              </a>
            </li>
          ))}
        </ul>
      ) : (
        <Empty icon={SearchX} title="No section has all of these words">
          Try fewer words, or the start of a word.
        </Empty>
      )}
    </div>
  );
}
