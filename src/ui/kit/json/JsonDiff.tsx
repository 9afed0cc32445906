import { useEffect, useRef } from 'react';
import { EDITOR_OPTIONS, monaco } from './monaco';

/** Two JSON texts side by side, with what is the same folded away. */
export default function Difference({ before, after }: { before: string; after: string }) {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [original, modified] = [monaco.editor.createModel(before, 'json'), monaco.editor.createModel(after, 'json')];
    const editor = monaco.editor.createDiffEditor(host.current!, {
      ...EDITOR_OPTIONS,
      readOnly: true,

      lineDecorationsWidth: 14,
      wordWrap: 'on',
      renderOverviewRuler: false,
      renderGutterMenu: false,
      enableSplitViewResizing: false,
      useInlineViewWhenSpaceIsLimited: false,
      hideUnchangedRegions: { enabled: true },
    });
    const viewModel = editor.createViewModel({ original, modified });
    editor.setModel(viewModel);
    editor.getOriginalEditor().updateOptions({ ariaLabel: 'On the service' });
    editor.getModifiedEditor().updateOptions({ ariaLabel: 'Yours' });
    return () => [editor, viewModel, original, modified].forEach((part) => part.dispose());
  }, [before, after]);
  return <div ref={host} />;
}
