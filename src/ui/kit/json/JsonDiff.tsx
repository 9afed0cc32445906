import { useEffect, useRef } from 'react';
import { editorOptions, monaco, startMonaco } from './monaco';

/** Two JSON texts side by side, with what is the same folded away. */
export default function JsonDiff({ before, after }: { before: string; after: string }) {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    startMonaco();
    const original = monaco.editor.createModel(before, 'json');
    const modified = monaco.editor.createModel(after, 'json');
    const editor = monaco.editor.createDiffEditor(host.current!, {
      ...editorOptions(),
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
