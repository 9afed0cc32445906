import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { byId, property, view } from '../../api/testing';
import { finished, startApi } from '../../cli/testing';
import { SNIPPETS } from './snippets';

const ID = `it's "a" $(exit 3) \`x\` #(lf) \\ view`;
const parameters = { startIndex: '2024-06-03T00:00:00+02:00', endIndex: '2024-06-04', interval: '01:00:00' };

test('the curl snippet fetches every page of a view with an odd id', async () => {
  const { address, stop } = await startApi(['sample']);
  onTestFinished(stop);
  const path = `${address}/DataViews/${encodeURIComponent(ID)}`;
  await fetch(path, {
    method: 'PUT',
    body: JSON.stringify({ ...view('WS_*', [property('SolarRadiation')], { group: [byId] }), Id: ID }),
  });
  const whole = await (
    await fetch(`${path}/Data/Interpolated?${new URLSearchParams({ ...parameters, form: 'csvh' })}`)
  ).text();
  const code = SNIPPETS.curl({ address, viewId: ID, stored: false, parameters: { ...parameters, count: '20' } });
  expect(await finished(spawn('sh', ['-c', code], { env: { ...process.env, no_proxy: '127.0.0.1' } }))).toEqual({
    out: whole,
    err: '',
    code: 0,
  });
  expect(whole.split('\r\n')).toHaveLength(83);
});

test.each(Object.keys(SNIPPETS))("in %s, a user's text adds no character that means anything", (language) => {
  const special = (text) =>
    SNIPPETS[language]({
      address: `http://h/${text}`,
      viewId: text,
      stored: true,
      parameters: { interval: text },
    }).replace(/[\w%.-]/g, '');
  expect(special(`${ID}\n`)).toBe(special('plain'));
});
