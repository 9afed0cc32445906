import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../api/testing';
import { faultOf } from '../../model/fault';
import { newView } from '../../model/view';
import { readShareFragment, shareFragment } from './share-link';

test('any text in a definition comes through a link', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const shared = { namespace: text, view: newView('v', { Description: text, Designer: { TimeZone: text } }) };
      expect(readShareFragment(shareFragment(shared))).toEqual(shared);
    }),
  );
});

test('a link that is cut off or made up is refused', () => {
  const whole = shareFragment({ namespace: 'n', view: newView('v') });
  const cut = fc.nat(whole.length - 3).map((length) => whole.slice(0, length));
  fc.assert(
    fc.property(
      fc.oneof(
        cut,
        fc.base64String().map((text) => `#share=1.${text}`),
      ),
      (fragment) => /damaged/.test(faultOf(() => readShareFragment(fragment)).message),
    ),
  );
  expect(faultOf(() => readShareFragment('#share=3.abc')).message).toMatch(/newer version/);
});
