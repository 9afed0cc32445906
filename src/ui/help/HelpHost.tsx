import { Suspense, lazy, useEffect } from 'react';
import { Failure } from '../kit/controls/notices';
import { ErrorBoundary } from '../kit/controls/Pane';
import { go, useRoute } from '../state/route';
import { openHelp, useHelp } from './open-help';
import { HELP_PREFIX, SHORTCUTS_PAGE } from './sections';

const HelpPanel = lazy(() => import('./HelpPanel'));

function onShortcutsKey({ key, target }: KeyboardEvent): void {
  const isInEditorOrDialog =
    target instanceof Element &&
    target.closest('input, textarea, select, .monaco-editor, [role=dialog]:not([data-help])');
  if (key === '?' && !isInEditorOrDialog) openHelp(SHORTCUTS_PAGE);
}

/** A link to Help that was opened in a new tab, or passed on. The address then goes back to naming the view. */
function followAddress(): void {
  if (!location.hash.startsWith(HELP_PREFIX)) return;
  openHelp(location.hash.slice(HELP_PREFIX.length));
  go(useRoute.getState(), { replace: true });
}

/** Shows Help while it is open. The panel and the manual are loaded when it is first asked for. */
export function HelpHost() {
  const { request } = useHelp();
  useEffect(() => {
    const listening = new AbortController();
    followAddress();
    addEventListener('hashchange', followAddress, { signal: listening.signal });
    addEventListener('keydown', onShortcutsKey, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  if (!request) return null;
  return (
    <ErrorBoundary fallback={(error) => <Failure error={error} />}>
      <Suspense>
        <HelpPanel request={request} />
      </Suspense>
    </ErrorBoundary>
  );
}
