// Monaco, set up for JSON. It is large, so nothing that the first table needs may import this.
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/register.all';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import * as z from 'zod/mini';
import { assetSchema, assetTypeSchema, communitySchema } from '../../../model/asset';
import { ruleSchema } from '../../../model/rule';
import { dataViewSchema } from '../../../model/view';
import { useTheme } from '../environment/theme';

export { monaco };

const SCHEMAS = {
  view: dataViewSchema,
  asset: assetSchema,
  'asset-type': assetTypeSchema,
  rule: ruleSchema,
  community: communitySchema,
};
export type SchemaName = keyof typeof SCHEMAS;

Object.assign(globalThis, {
  // For the console and for tests, which set an editor's text through its model.
  monaco,
  MonacoEnvironment: {
    getWorker: (_: string, label: string) => (label === 'json' ? new JsonWorker() : new EditorWorker()),
  },
});

jsonDefaults.setDiagnosticsOptions({
  validate: true,
  allowComments: true,
  comments: 'ignore',
  trailingCommas: 'ignore',
  // The schemas give completion and help. Errors come from our own reader, which takes more spellings than they do.
  schemaValidation: 'ignore',
  schemas: Object.entries(SCHEMAS).map(([name, schema]) => ({
    uri: `designer://schemas/${name}`,
    fileMatch: [`*.${name}.json`],
    schema: z.toJSONSchema(schema, { target: 'draft-7', io: 'input' }),
  })),
});

function defineTheme(name: string, base: 'vs' | 'vs-dark', [key, text, literal, back, muted]: string[]): void {
  monaco.editor.defineTheme(name, {
    base,
    inherit: true,
    rules: [
      { token: 'string.key.json', foreground: key },
      { token: 'string.value.json', foreground: text },
      { token: 'number', foreground: literal },
      { token: 'keyword.json', foreground: literal },
    ],
    colors: {
      ...Object.fromEntries(
        [1, 2, 3, 4, 5, 6].map((depth) => [`editorBracketHighlight.foreground${depth}`, `#${muted}`]),
      ),
      'editor.background': `#${back}`,
      'editorLineNumber.foreground': `#${muted}`,
      'editorLineNumber.dimmedForeground': `#${muted}`,
    },
  });
}

defineTheme('light', 'vs', ['3b4456', '0a6d6c', '6a3fc2', 'ffffff', '6b7385']);
defineTheme('dark', 'vs-dark', ['b9c1d2', '5cd0c8', 'bda3ff', '171a21', '8790a3']);

const followTheme = () => monaco.editor.setTheme(useTheme.getState().dark ? 'dark' : 'light');
followTheme();
useTheme.subscribe(followTheme);

export const EDITOR_OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  minimap: { enabled: false },
  fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--mono'),
  fontSize: 12,
  lineHeight: 19,
  tabSize: 2,
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 0,
  padding: { top: 10, bottom: 10 },
  scrollBeyondLastLine: false,
  stickyScroll: { enabled: false },
  bracketPairColorization: { enabled: false },
  renderLineHighlightOnlyWhenFocus: true,
  overviewRulerBorder: false,
  scrollbar: {
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
    useShadows: false,
    alwaysConsumeMouseWheel: false,
  },
  quickSuggestions: { strings: true, other: true },
  wordBasedSuggestions: 'off',
  occurrencesHighlight: 'off',
  fixedOverflowWidgets: true,
  // Tab moves on, as everywhere else in the page.
  tabFocusMode: true,
  unicodeHighlight: { ambiguousCharacters: false },
};
