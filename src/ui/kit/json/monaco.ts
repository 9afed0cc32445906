// Monaco, set up for JSON. It is large, so nothing that the first table needs may import this.
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/register.all';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import * as z from 'zod/mini';

import { useTheme } from '../environment/theme';

export { monaco };

/** The JSON Schemas that editors have registered so far, by name. */
const schemas = new Map<string, unknown>();

function configureJson(): void {
  jsonDefaults.setDiagnosticsOptions({
    validate: true,
    allowComments: true,
    comments: 'ignore',
    trailingCommas: 'ignore',
    // The schemas give completion and help. Errors come from our own reader, which takes more spellings than they do.
    schemaValidation: 'ignore',
    schemaRequest: 'ignore',
    schemas: Array.from(schemas, ([name, schema]) => ({
      // It lies beside the models, so that `"$schema": "./<name>.schema.json"` in a text finds it too.
      uri: `designer://models/${name}.schema.json`,
      fileMatch: [`*.${name}.json`],
      schema,
    })),
  });
}

/** A schema of zod's, or a finished JSON Schema. */
export type EditorSchema = z.core.$ZodType | z.core.JSONSchema.BaseSchema;

/** Gives completion and help to the models whose address ends in `.<name>.json`. */
export function registerSchema(name: string, schema: EditorSchema): void {
  if (schemas.has(name)) return;
  const isZod = schema instanceof z.core.$ZodType;
  schemas.set(name, isZod ? z.toJSONSchema(schema, { target: 'draft-7', io: 'input' }) : schema);
  configureJson();
}

const THEMES = {
  light: { base: 'vs', key: '3b4456', text: '0a6d6c', literal: '6a3fc2', background: 'ffffff', muted: '6b7385' },
  dark: { base: 'vs-dark', key: 'b9c1d2', text: '5cd0c8', literal: 'bda3ff', background: '171a21', muted: '8790a3' },
} as const;

function defineTheme(name: keyof typeof THEMES): void {
  const { base, key, text, literal, background, muted } = THEMES[name];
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
      'editor.background': `#${background}`,
      'editorLineNumber.foreground': `#${muted}`,
      'editorLineNumber.dimmedForeground': `#${muted}`,
    },
  });
}

const followTheme = () => monaco.editor.setTheme(useTheme.getState().dark ? 'dark' : 'light');

let isStarted = false;

/** Must be called before a model or an editor is made. Only the first call does anything. */
export function startMonaco(): void {
  if (isStarted) return;
  isStarted = true;
  Object.assign(globalThis, {
    // For the console and for tests, which set an editor's text through its model.
    monaco,
    MonacoEnvironment: {
      getWorker: (_: string, label: string) => (label === 'json' ? new JsonWorker() : new EditorWorker()),
    },
  });
  configureJson();
  defineTheme('light');
  defineTheme('dark');
  followTheme();
  useTheme.subscribe(followTheme);
}

export const editorOptions = (): monaco.editor.IStandaloneEditorConstructionOptions => ({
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
});
