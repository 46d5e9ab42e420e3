import { identifier, isIdentifier } from '@ashlar/core';
import { splitIdentifier } from '@ashlar/core/internal';
import { expect, test } from 'vitest';

test('joins and splits', () => {
  expect(identifier('my_mod', 'bars/thirst-2.0')).toBe('my_mod:bars/thirst-2.0');
  expect(splitIdentifier(identifier('a:b/c'))).toEqual({ namespace: 'a', path: 'b/c' });
});

test.each(['', 'stone', ':a', 'a:', 'A:b', 'a/b:c', 'a:b:c', 'a:b c', 'a:b\n', `a:${'b'.repeat(32_766)}`, 7, null])(
  'refuses case %#',
  (text) => {
    expect(isIdentifier(text)).toBe(false);
    expect(() => identifier(text as string)).toThrow(expect.objectContaining({ code: 'bad-identifier' }));
  },
);
