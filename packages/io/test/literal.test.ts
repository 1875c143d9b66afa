import { formatLiteral, parseLiteral, parseMatrix } from '@colt-ts/io';
import { DenseDoubleMatrix2D } from '@colt-ts/matrix';
import { expect, it } from 'vitest';
import { cellsOf, refusal } from './support.js';

it.each(['1,2;3,4', ' 1 , 2 ; 3 , 4 ; ', '[1 2; 3 4]', '[1,2;\r\n3,4\n]\n'])('reads %j', (text) => {
  expect(formatLiteral(parseLiteral(text))).toBe('1,2;3,4');
  expect(formatLiteral(parseMatrix(text))).toBe('1,2;3,4');
});

it.each([
  ['', 1, /a matrix such as/],
  ['1,2;3', 5, /1 cell, but the first has 2/],
  ['1,,2', 3, /found ","/],
  ['1,2,;3,4', 5, /found ";"/],
  ['1;;2', 3, /found ";"/],
  ['1,x', 3, /"x" is not a number/],
  ['1 - 2', 3, /"-" is not a number/],
  ['[1,2', 5, /expected "]"/],
  ['1,2]', 4, /end of the input/],
])('refuses %j', (text, column, cause) => {
  expect(refusal(() => parseLiteral(text))).toMatchObject({ line: 1, column, message: expect.stringMatching(cause) });
});

it('shows no empty shape but 0 x 0', () => {
  expect(cellsOf(parseLiteral(formatLiteral(new DenseDoubleMatrix2D(0, 0))))).toEqual([]);
  expect(() => formatLiteral(new DenseDoubleMatrix2D(0, 3))).toThrow('0 x 3');
});
