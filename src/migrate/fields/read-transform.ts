import type { FunctionLikeDeclaration, Node, ParameterDeclaration } from 'typescript';
import type { Mark } from '../classes/model';
import { doubt } from '../problems';
import { ts } from '../source/compiler';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';
import { hasModifier, referencesIn } from '../source/syntax';
import { keyReadFrom, usesOfParameter } from './conditions';
import { evaluate } from './evaluate';

/** A `@Transform` that reads nothing but its field's value. */
export interface Transform {
  mark: Mark;
  body: FunctionLikeDeclaration;
  /** The places where it reads the value. */
  inputs: Node[];
  /** What it calls the value. */
  name: string;
  /** Some of the places are `obj[key]`, which is the value as it was sent. */
  readsRaw: boolean;
  isTwoWay: boolean;
}

/** A place where a function reads a member of its argument. */
interface Read {
  member: string | undefined;
  node: Node;
}

function readsOf(reader: Reader, parameter: ParameterDeclaration | undefined, body: Node): Read[] {
  if (!parameter || !ts.isObjectBindingPattern(parameter.name)) {
    return usesOfParameter(reader, parameter).map((use) => ({ member: keyReadFrom(reader, use), node: use.parent }));
  }
  return parameter.name.elements.flatMap((element): Read[] => {
    if (element.initializer || element.dotDotDotToken || !ts.isIdentifier(element.name)) {
      return [{ member: undefined, node: element }];
    }
    const member = (element.propertyName ?? element.name).getText();
    const uses = referencesIn(body).filter((name) => reader.declarationOf(name) === element);
    return uses.map((node) => ({ member, node }));
  });
}

/** The `obj[key]` that a read is a part of. */
function rawValueAt({ node: { parent } }: Read, reads: Read[]): Node | undefined {
  const is = (member: string, node: Node): boolean =>
    reads.some((read) => read.member === member && read.node === node);
  const isRaw =
    ts.isElementAccessExpression(parent) && is('obj', parent.expression) && is('key', parent.argumentExpression);
  return isRaw ? parent : undefined;
}

/** A name for the value that means nothing else in the function. */
function nameFor(body: Node, inputs: Node[]): string {
  const plain = inputs.find(ts.isIdentifier);
  const isTaken = referencesIn(body).some((name) => name.text === 'value');
  return plain?.text ?? (isTaken ? 'rawValue' : 'value');
}

/** Whether a transform gives nothing for a missing key, on which `@Expose` makes it run. */
export const ignoresMissing = ({ body, inputs }: Transform): boolean =>
  evaluate(body.body!, inputs, undefined) === undefined;

/** Reads a `@Transform`, or a project's own decorator that makes one. */
export function transformOf(reader: Reader, mark: Mark): Transform {
  const [written, settings] = mark.inner?.[0].arguments ?? mark.args;
  const options = optionsIn(reader, settings);
  allowOnly(options, ['toClassOnly', 'toPlainOnly']);
  const [toClass, toPlain] = ['toClassOnly', 'toPlainOnly'].map((name) => flagIn(reader, options, name));
  if (toPlain) {
    doubt(mark.node, 'a @Transform changes the value on the way out: write it as a getter, or with asCustom');
  }
  const body = written && reader.functionOf(written);
  if (!body || hasModifier(body, ts.SyntaxKind.AsyncKeyword)) {
    doubt(mark.node, 'the function of a @Transform is async, or is only known at run time');
  }
  const reads = readsOf(reader, body.parameters[0], body.body!);
  const inputs = reads.map((read) => (read.member === 'value' ? read.node : rawValueAt(read, reads)));
  if (!inputs.every((input) => input !== undefined)) {
    doubt(mark.node, 'a @Transform reads more than its value');
  }
  const readsRaw = reads.some(({ member }) => member !== 'value');
  return { mark, body, inputs: [...new Set(inputs)], name: nameFor(body.body!, inputs), readsRaw, isTwoWay: !toClass };
}
