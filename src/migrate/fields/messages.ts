import type { Expression } from 'typescript';
import { doubt } from '../problems';
import { quoted } from '../source/code';
import { ts } from '../source/compiler';
import { type Reader, textIn } from '../source/reader';
import { asWritten } from '../source/syntax';

const TOKEN = /\$(property|value|target|constraint\d+)/;

/** The code for a message, with class-validator's `$property` and `$constraint1` filled in. */
export function messageCode(reader: Reader, node: Expression, key: string, args: readonly Expression[]): string {
  const text = textIn(reader, node);
  if (text === undefined || !TOKEN.test(text)) {
    const isText = reader.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike;
    return isText && !TOKEN.test(reader.valueOf(node).getText())
      ? asWritten(node)
      : doubt(node, 'a message is computed for each failure');
  }
  const filled = text.replace(new RegExp(TOKEN, 'g'), (token, name: string) => {
    const argument = args[Number(name.slice('constraint'.length)) - 1];
    const value = name.startsWith('constraint') && argument ? reader.valueOf(argument) : undefined;
    if (value && (ts.isNumericLiteral(value) || ts.isStringLiteralLike(value))) {
      return value.text;
    }
    return name === 'property' ? key : doubt(node, `a message holds ${token}`);
  });
  return quoted(filled);
}
