// Does a job from the screen, and counts its steps: each click, drop, choice, key and typed entry.
import { button, dialog, dropFiles, enter } from './designer';
import { expect, test } from './site';
import { exportWorkbook } from './workbook';

export class Steps {
  count = 0;

  constructor(readonly page) {}

  click(locator) {
    this.count++;
    return locator.click();
  }

  press = (name) => this.click(this.page.getByRole('button', { name, exact: typeof name === 'string' }));

  async pick(opener, item) {
    await this.press(opener);
    await this.click(this.page.getByRole('menuitem', { name: item, exact: typeof item === 'string' }));
  }

  tick = (name) => this.click(this.page.getByRole('checkbox', { name, exact: true }).last());

  rows = (kind) => this.click(this.page.getByRole('radio', { name: kind, exact: true }));

  type(name, text) {
    this.count++;
    return enter(this.page.getByLabel(name, { exact: true }).last(), text);
  }

  select(name, option) {
    this.count++;
    return this.page.getByRole('combobox', { name, exact: true }).selectOption(option);
  }

  drop(files) {
    this.count++;
    return dropFiles(this.page, files);
  }

  async import(action = 'Import') {
    await this.click(button(dialog(this.page), action));
    await expect(dialog(this.page)).toHaveCount(0);
  }

  async closePanel() {
    this.count++;
    await dialog(this.page).press('Escape');
    await expect(dialog(this.page)).toHaveCount(0);
  }

  workbook() {
    this.count += 2;
    return exportWorkbook(this.page);
  }

  expectAtMost(budget) {
    test.info().annotations.push({ type: 'steps', description: `${this.count} of ${budget}` });
    expect(this.count).toBeLessThanOrEqual(budget);
  }
}
