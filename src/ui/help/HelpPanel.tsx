import { ArrowLeft, Keyboard, List, Maximize2, Minimize2, X } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, useLayoutEffect, useRef } from 'react';
import { createPortal, flushSync } from 'react-dom';
import pages from 'virtual:manual';
import { create } from 'zustand';
import { IconButton } from '../kit/controls/Button';
import { copyText } from '../kit/controls/clipboard';
import { TextInput } from '../kit/controls/inputs';
import { reportFailure } from '../kit/controls/toasts';
import styles from './HelpPanel.module.css';
import { locate } from './manual';
import { type HelpRequest, closeHelp, opensElsewhere } from './open-help';
import { PageList } from './PageList';
import { PageView } from './PageView';
import { wordsOf } from './search';
import { SearchResults, searchManual } from './SearchResults';
import { CONTENTS, HELP_PREFIX, SHORTCUTS_PAGE } from './sections';
import { goBack, goTo, setQuery, useTrail } from './trail';

const useSize = create(() => ({ isWide: false }));
const toggleSize = () => useSize.setState(({ isWide }) => ({ isWide: !isWide }));

function zoom(picture: Element): void {
  flushSync(toggleSize);
  picture.scrollIntoView({ block: 'center' });
}

/** The button itself says that it has copied. A toast would lie over the dialog that pasting opens. */
async function copyExample(button: Element): Promise<void> {
  await copyText(button.parentElement!.textContent);
  button.ariaLabel = 'Copied';
  button.addEventListener('blur', () => (button.ariaLabel = 'Copy'), { once: true });
}

/** The page and its dialogs make room for the panel, where the window is wide enough. */
function makeRoom(): () => void {
  const { classList } = document.documentElement;
  classList.add(styles.besideHelp!);
  return () => classList.remove(styles.besideHelp!);
}

/** Escape empties the search first, and then closes Help. */
function onEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  event.preventDefault();
  if (useTrail.getState().query) setQuery('');
  else closeHelp();
}

/** A panel beside the view. It is not modal, so the reader can follow a page while it is open. */
export default function HelpPanel({ request }: { request: HelpRequest }) {
  const { visit, query, earlier } = useTrail();
  const { isWide } = useSize();
  const searchBox = useRef<HTMLInputElement>(null);
  const words = wordsOf(query);
  const isSearching = words.length > 0;
  const location = locate(pages, visit.place) ?? { page: pages[0]! };

  useLayoutEffect(makeRoom, []);
  useLayoutEffect(() => {
    if (request.place) goTo(request.place);
  }, [request]);
  useLayoutEffect(() => {
    if (isSearching) searchBox.current?.focus();
  }, [isSearching]);

  const onClick = (event: MouseEvent) => {
    const { target } = event;
    if (!(target instanceof Element)) return;
    if (target.matches('img')) return zoom(target);
    if (target.matches('[data-copy]')) return reportFailure(copyExample(target));
    const link = target.closest('a');
    const href = link?.getAttribute('href');
    if (!href?.startsWith(HELP_PREFIX) || opensElsewhere(event)) return;
    event.preventDefault();
    goTo(href.slice(HELP_PREFIX.length), link?.closest('ul[aria-label=Results]') ? words : undefined);
  };
  const openBestResult = ({ key }: KeyboardEvent) => {
    const best = key === 'Enter' && searchManual(words)[0];
    if (!best) return;
    searchBox.current?.blur();
    goTo(best.place, words);
  };

  // React Aria leaves what is marked as the top layer in reach while a modal dialog is open.
  return createPortal(
    <div
      role="dialog"
      aria-label={`Help: ${location.page.title}`}
      tabIndex={-1}
      className={styles.panel}
      data-help
      data-wide={isWide}
      data-react-aria-top-layer="true"
      onClick={onClick}
      onKeyDown={onEscape}
    >
      <div className={styles.bar}>
        <IconButton icon={ArrowLeft} label="Back" isDisabled={!earlier.length && !query} onPress={goBack} />
        <IconButton icon={List} label="Contents" onPress={() => goTo(CONTENTS)} />
        <TextInput
          ref={searchBox}
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
          value={query}
          onChange={setQuery}
          onKeyDown={openBestResult}
        />
        <IconButton icon={Keyboard} label="Keyboard shortcuts" onPress={() => goTo(SHORTCUTS_PAGE)} />
        <IconButton
          icon={isWide ? Minimize2 : Maximize2}
          label={isWide ? 'Make Help smaller' : 'Make Help larger'}
          onPress={toggleSize}
        />
        <IconButton icon={X} label="Close Help" onPress={closeHelp} />
      </div>
      <div className={styles.body}>
        {isWide && <PageList current={location.page} />}
        {isSearching ? <SearchResults key={query} words={words} /> : <PageView location={location} visit={visit} />}
      </div>
    </div>,
    document.body,
  );
}
