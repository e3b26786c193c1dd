// The two libraries took any data for a response class. Ours refuse what does not fit, so the types must show that it does.
import type { Decorator, Expression, MethodDeclaration, Node, Type, TypeReference } from 'typescript';
import { annotationOf, modelOfType } from '../classes/annotations';
import type { Converted } from '../classes/convert';
import type { Planned } from '../classes/inherit';
import type { Model } from '../classes/model';
import { marksNamed } from '../fields/plan';
import { attempt, Doubt, doubt } from '../problems';
import { ts } from '../source/compiler';
import { optionsIn, type Reader } from '../source/reader';
import { argumentsOf, bare, resultOf } from '../source/syntax';
import { addSite, type Scene } from './site';

/** Gives a class as modelith will have it. */
export type Conversions = (model: Model) => Converted | undefined;

/** Whether a type says nothing about its values. */
export const isOpen = ({ flags }: Type): boolean =>
  !!(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter));

function typeOfKey({ checker }: Reader, holder: Type, key: string): Type | undefined {
  const property = holder.getProperty(key);
  return property ? checker.getTypeOfSymbol(property) : holder.getStringIndexType();
}

/** Whether data of this type is of another kind than a field's annotation. */
function differs(reader: Reader, given: Type, field: Planned): boolean {
  const wanted = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
  const found = annotationOf(reader, given);
  if (!wanted.kinds.length || isOpen(given) || found.type.flags & ts.TypeFlags.Never) {
    return false;
  }
  const [wantedKinds, foundKinds] =
    wanted.item?.kinds.length && found.item && !isOpen(found.item.type)
      ? [wanted.item.kinds, found.item.kinds]
      : [wanted.kinds, found.kinds];
  return !foundKinds.length || foundKinds.some((kind) => !wantedKinds.includes(kind));
}

/** The first of the chosen fields, in a class or in those inside it, that data of this type does not fit. */
export function misfitIn(
  scene: Scene,
  converted: Conversions,
  start: [Model, Type],
  isChosen: (field: Planned) => boolean,
): Planned | undefined {
  const { reader, models } = scene;
  const pending = [start];
  for (const [model, declared] of pending) {
    const type = declared.getNonNullableType();
    const parts = (type.isUnion() ? type.types : [type]).filter((part) => !isOpen(part));
    for (const field of [...(converted(model)?.fields.values() ?? [])].filter(isChosen)) {
      for (const given of parts.map((part) => typeOfKey(reader, part, field.key))) {
        if (
          given ? !marksNamed(field, 'Transform').length && differs(reader, given, field) : !field.plan.flags.optional
        ) {
          return field;
        }
        const own = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
        const inner = modelOfType(models, (own.item ?? own).type);
        const held = given && annotationOf(reader, given);
        const innerType = held && (held.item ?? held).type;
        if (inner && innerType && !pending.some((each) => each[0] === inner && each[1] === innerType)) {
          pending.push([inner, innerType]);
        }
      }
    }
  }
  return undefined;
}

/** What a handler sends, without its promise or Observable. */
function sentBy({ checker }: Reader, method: MethodDeclaration): Type {
  const result = checker.getSignatureFromDeclaration(method)!.getReturnType();
  const isStream = result.symbol?.name === 'Observable';
  return isStream ? checker.getTypeArguments(result as TypeReference)[0] : (checker.getAwaitedType(result) ?? result);
}

function documentedBy(reader: Reader, decorator: Decorator): { name: Node; isList: boolean } | undefined {
  const options = attempt(() => optionsIn(reader, argumentsOf(decorator)[0]));
  const stated = options instanceof Doubt ? undefined : options.get('type');
  if (
    !stated ||
    options instanceof Doubt ||
    /^[345]\d\d$|\.(?!OK|CREATED|ACCEPTED)[A-Z_]+$/.test(options.get('status')?.getText() ?? '')
  ) {
    return undefined;
  }
  const type: Expression = bare((ts.isArrowFunction(stated) && resultOf(stated)) || stated);
  return ts.isArrayLiteralExpression(type)
    ? { name: type.elements[0] ?? type, isList: true }
    : { name: type, isList: options.get('isArray')?.kind === ts.SyntaxKind.TrueKeyword };
}

/** An `@ApiResponse` was only documentation. Once its class moves, the response is written as that class. */
export function checkDocumented(scene: Scene, method: MethodDeclaration, decorator: Decorator): void {
  const { reader, models } = scene;
  const documented = documentedBy(reader, decorator);
  const model = documented && models.get(reader.declarationOf(documented.name)!);
  const sent = sentBy(reader, method);
  if (!model || isOpen(sent)) {
    return;
  }
  const { item, kinds, type } = annotationOf(reader, sent);
  const isWritten = ({ plan, node }: Planned): boolean =>
    !plan.flags.writeOnly && !plan.options.groups && !ts.isGetAccessor(node);
  function check(converted: Conversions): void {
    const isNothing = !!(sent.flags & ts.TypeFlags.VoidLike);
    const repliesByHand = isNothing && /@(Res|Response)\(\)/.test(method.getText());
    if (repliesByHand) {
      return;
    }
    if (isNothing || kinds.join() !== (documented!.isList ? 'list' : '')) {
      doubt(decorator, 'a route is documented with it and returns something else, which would be a 500');
    }
    const field = misfitIn(scene, converted, [model!, item?.type ?? type], isWritten);
    if (field) {
      doubt(decorator, `a route is documented with it, and the ${field.key} that it returns does not fit`);
    }
  }
  addSite(scene, decorator, [model], () => ({ check }));
}
