import { optionsLeftBehind } from '../../model/left-behind';
import type { DataView } from '../../model/view';
import { TermList } from '../kit/controls/TermList';

/** The view's options under a sentence about them, or nothing if it has none. */
export function OptionsLeftBehind({ view, children }: { view: DataView; children: string }) {
  const options = optionsLeftBehind(view);
  if (!options.length) return null;
  return (
    <>
      <p>{children}</p>
      <TermList terms={options} />
    </>
  );
}
