// The pages that the manual's contents list, and the page of the keyboard's shortcuts.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ManualPage } from '../../src/ui/help/manual.ts';
import { CONTENTS, SHORTCUTS_PAGE } from '../../src/ui/help/sections.ts';
import { type LinkTargets, type Picture, renderPage } from './render-page.ts';
import { SHORTCUTS } from './shortcuts.ts';

interface Source {
  file: string;
  part: string;
  markdown: string;
}

const SHORTCUTS_PART = 'Keyboard';
const SHORTCUTS_ENTRY = `## ${SHORTCUTS_PART}

- [Keyboard shortcuts](${SHORTCUTS_PAGE}): the keys for the table, the queries and the JSON.
`;

function shortcutsMarkdown(): string {
  const lines = ['# Keyboard shortcuts', '', 'On a Mac, press `⌘` for `Ctrl` and `⌥` for `Alt`.'];
  for (const [where, shortcuts] of Object.entries(SHORTCUTS)) {
    lines.push('', `## ${where}`, '', '| Keys | What they do |', '| --- | --- |');
    for (const [keys, effect] of shortcuts) lines.push(`| ${keys.map((key) => `\`${key}\``).join(' ')} | ${effect} |`);
  }
  return lines.join('\n');
}

/** The files that the contents list, each with the heading that it stands under. */
function listedFiles(contents: string): Omit<Source, 'markdown'>[] {
  const listed = [];
  let part = '';
  for (const line of contents.split(/\r?\n/)) {
    if (line.startsWith('## ')) part = line.slice('## '.length);
    const file = /^- \[.+?\]\(([\w-]+\.md)\)/.exec(line)?.[1];
    if (file) listed.push({ file, part });
  }
  return listed;
}

function readSources(folder: string): Source[] {
  const read = (file: string) => readFileSync(join(folder, file), 'utf8');
  const contents = read(CONTENTS);
  const listed = listedFiles(contents).filter(({ file }) => existsSync(join(folder, file)));
  return [
    { file: CONTENTS, part: '', markdown: `${contents}\n${SHORTCUTS_ENTRY}` },
    ...listed.map(({ file, part }) => ({ file, part, markdown: read(file) })),
    { file: SHORTCUTS_PAGE, part: SHORTCUTS_PART, markdown: shortcutsMarkdown() },
  ];
}

/** A PNG file gives its width and its height at these bytes. */
const WIDTH_AT = 16;
const HEIGHT_AT = 20;

/** `addressOf` says where the site will have a picture's file. */
export function readManual(folder: string, addressOf: (path: string) => string): ManualPage[] {
  const picture = (name: string): Picture | undefined => {
    const path = join(folder, name);
    if (!name.endsWith('.png') || !existsSync(path)) return undefined;
    const bytes = readFileSync(path);
    return { address: addressOf(path), width: bytes.readUInt32BE(WIDTH_AT), height: bytes.readUInt32BE(HEIGHT_AT) };
  };
  const sources = readSources(folder);
  const targets: LinkTargets = { pages: sources.map(({ file }) => file), picture };
  return sources.map(({ file, part, markdown }) => {
    const sections = renderPage(file, markdown, targets);
    return { file, title: sections[0]?.heading ?? file, part, sections };
  });
}
