// Steps that tests with a stand-in for the service share.
import { expect } from '@playwright/test';
import { button, dialog, enter } from './designer';

export async function connect(page, address, token) {
  await button(page, 'Connect').click();
  await page.getByLabel("The namespace's address").fill(address);
  await enter(page.getByLabel('Bearer token'), token);
}

export async function pullView(page, address, token, id, window = []) {
  await connect(page, address, token);
  await page.getByLabel('What to pull').selectOption(id);
  for (const [i, time] of window.entries()) await enter(page.getByLabel(i ? 'To (UTC)' : 'From (UTC)'), time);
  await expect(dialog(page)).toContainText(/This brings \d+ streams/);
  await button(dialog(page), 'Pull').click();
  await expect(page.getByText(/^Pulled \d+ streams/)).toBeVisible();
  await expect(button(page, 'Push')).toBeVisible();
}
