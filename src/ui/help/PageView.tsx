import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import pages from 'virtual:manual';
import type { Location, ManualPage } from './manual';
import styles from './PageView.module.css';
import { hasAllWords } from './search';
import { CONTENTS, HELP_PREFIX } from './sections';
import { type Visit, rememberScroll } from './trail';

/** Marks the paragraph, item or row that a search found, since a section can be many screens long. */
function markFound(section: Element, words: readonly string[]): Element | undefined {
  const blocks = [...section.querySelectorAll('p, li, tr, pre')];
  const matching = blocks.filter(({ textContent }) => hasAllWords(textContent, words));
  // An entry that starts with the words explains them, where others only mention them.
  const explaining = matching.find(({ textContent }) => textContent.trim().toLowerCase().startsWith(words.join(' ')));
  const found = explaining ?? matching[0];
  found?.setAttribute('data-found', '');
  return found;
}

function reveal(scroller: HTMLElement, sectionIndex: number, { sought, scrollTop }: Visit): void {
  const section = scroller.querySelectorAll('section')[sectionIndex];
  if (!section) return;
  scroller.querySelector('[data-found]')?.removeAttribute('data-found');
  const isInHeading = sought && hasAllWords(section.firstElementChild!.textContent, sought);
  const found = sought && !isInHeading ? markFound(section, sought) : undefined;
  scroller.scrollTop = scrollTop ?? (sectionIndex === 0 ? 0 : section.offsetTop);
  const isOutOfSight = found && found.getBoundingClientRect().bottom > scroller.getBoundingClientRect().bottom;
  if (isOutOfSight && scrollTop === undefined) found.scrollIntoView({ block: 'center' });
  // Someone who has just emptied the search box goes on typing there.
  const isSearching = document.activeElement?.matches('[data-help] input');
  if (!isSearching) section.querySelector<HTMLElement>('[tabindex]')?.focus({ preventScroll: true });
}

function Neighbours({ page }: { page: ManualPage }) {
  if (page.file === CONTENTS) return null;
  const previous = pages[pages.indexOf(page) - 1];
  const next = pages[pages.indexOf(page) + 1];
  return (
    <nav aria-label="Read on" className={styles.neighbours}>
      {previous && (
        <a href={HELP_PREFIX + previous.file} rel="prev">
          <ArrowLeft /> {previous.title}
        </a>
      )}
      {next && (
        <a href={HELP_PREFIX + next.file} rel="next">
          {next.title} <ArrowRight />
        </a>
      )}
    </nav>
  );
}

export function PageView({ location: { page, section }, visit }: { location: Location; visit: Visit }) {
  const scroller = useRef<HTMLDivElement>(null);
  const arrive = useEffectEvent(() => reveal(scroller.current!, section ? page.sections.indexOf(section) : 0, visit));
  useLayoutEffect(() => arrive(), [visit]);
  return (
    <div
      ref={scroller}
      role="group"
      aria-label="The manual"
      tabIndex={0}
      className={styles.scroller}
      onScroll={({ currentTarget }) => rememberScroll(currentTarget.scrollTop)}
    >
      <article key={page.file} className={styles.page} data-page={page.file}>
        {/* This HTML is the build's own, made from the manual with all raw HTML escaped. */}
        {page.sections.map(({ anchor, html }) => (
          <section key={anchor} data-wanted={anchor === section?.anchor} dangerouslySetInnerHTML={{ __html: html }} />
        ))}
      </article>
      <Neighbours page={page} />
    </div>
  );
}
