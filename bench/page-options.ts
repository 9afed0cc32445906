// Edits of a view's options, typed into the JSON pane.
import type { editor } from 'monaco-editor';
import type { Page } from 'playwright';
import type { ViewOptions } from '../src/model/options';
import type { Take } from '../src/model/takes';
import { medianEdit, timeToPaint } from './page-timing';

/** The page has Monaco as a global. */
declare const monaco: { editor: typeof editor };

/** Each gives other cells than the one before it, on both samples. */
const TAKES: Take[] = ['Average', 'Count', 'TimeAverage', 'Coverage', 'Integral', 'Duration'];

const definitionText = (page: Page) => page.evaluate(() => monaco.editor.getEditors()[0]!.getValue());

const replaceDefinition = (page: Page, text: string) =>
  timeToPaint(page, () => page.evaluate((value) => monaco.editor.getEditors()[0]!.getModel()!.setValue(value), text));

/** Selects the last occurrence of a text in the JSON pane, so that what is typed next replaces it. */
const select = (page: Page, text: string) =>
  page.evaluate((wanted) => {
    const pane = monaco.editor.getEditors()[0]!;
    const { range } = pane.getModel()!.findMatches(wanted, false, false, true, null, false).at(-1)!;
    pane.setSelection(range);
    pane.revealRangeInCenter(range);
    pane.focus();
  }, text);

/** The median time of typing each text over the one before it. */
const typeInTurn = (page: Page, texts: readonly string[]) =>
  medianEdit(
    page,
    (round) => page.keyboard.insertText(texts[round + 1]!),
    (round) => select(page, texts[round]!),
    'cells',
  );

/**
 * Changes the take of all signals, and then a formula over one of them. The definition is put back afterwards.
 * `run` goes into the formula's label, so that the engine has seen none of the definitions.
 */
export async function optionEdits(page: Page, run: number): Promise<Record<string, number>> {
  const original = await definitionText(page);
  const column = await page.locator('[role=columnheader][data-numeric=true]').last().getAttribute('aria-label');
  const factors = TAKES.map((_, round) => `* ${round + 2}`);
  const Designer: ViewOptions = {
    Take: TAKES[0],
    Columns: [{ Label: `Result ${run}`, Formula: `[${column}] ${factors[0]}` }],
  };
  await replaceDefinition(page, JSON.stringify({ ...(JSON.parse(original) as object), Designer }, null, 2));
  const take = await typeInTurn(page, TAKES);
  const formula = await typeInTurn(page, factors);
  await replaceDefinition(page, original);
  return { 'Changing a take': take, 'Changing a formula': formula };
}
