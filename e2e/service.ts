// Steps that tests with a stand-in for the service share.
import { expect } from '@playwright/test';
import { scratch, startApi } from '../src/cli/testing';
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

const typeIndexedBy = (code) => ({
  Id: code,
  Properties: [
    { Id: 'At', IsKey: true, SdsType: { SdsTypeCode: code } },
    { Id: 'Value', SdsType: { SdsTypeCode: 'Double' } },
  ],
});

/** Pulls a namespace whose asset names one stream twice and six that do not exist, beside a stream indexed by depth. */
export async function pullWithOmissions(page) {
  const { file, remove } = scratch();
  const StreamReferences = [
    ...['In', 'Out'].map((Id) => ({ Id, StreamId: 'flow' })),
    ...[1, 2, 3, 4, 5, 6].map((n) => ({ Id: `Spare ${n}`, StreamId: `spare ${n}` })),
  ];
  const resources = [
    typeIndexedBy('DateTime'),
    typeIndexedBy('Double'),
    { Id: 'flow', TypeId: 'DateTime' },
    { Id: 'depth', TypeId: 'Double' },
    { Id: 'pump', StreamReferences },
  ];
  const service = await startApi([file('wells.json', resources), '--namespace', 'wells']);
  try {
    await fetch(`${service.address}/Streams/flow/Data`, {
      method: 'PUT',
      body: JSON.stringify([{ At: '2024-01-01T00:00:00Z', Value: 1 }]),
    });
    await connect(page, service.address, 'token');
    await enter(page.getByLabel('Stream query'), '*');
    await enter(page.getByLabel('Asset query'), '*');
    await expect(dialog(page)).toContainText('This brings 8 streams and 1 asset.');
    await button(dialog(page), 'Pull').click();
    await expect(page.getByRole('heading', { name: 'Pulled, with 7 things left out' })).toBeVisible();
  } finally {
    service.stop();
    remove();
  }
}
