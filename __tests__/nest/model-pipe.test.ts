import { type ArgumentMetadata, BadRequestException } from '@nestjs/common';
import { asUint8, DefinitionError, ModelError, property, valid } from 'modelith';
import { Enum, EnumBase, enumerator } from 'modelith/model';
import { ModelPipe } from 'modelith/nest';

class Ticket {
  @property({ label: 'Title', name: 'ticket_title' }) title!: string;
  @property('Seats', valid.min(1)) seats: number = 1;
}

class Login {
  @property(
    'Name',
    valid.async(async (_name, label, name, { context }) => (context.has(name) ? [`${label} is taken`] : [])),
  )
  name!: string;
}

@Enum
class Size extends EnumBase {
  static readonly SMALL = enumerator<Size>('Small');
}

const body = (metatype: any, data?: string): ArgumentMetadata => ({ type: 'body', metatype, data });
const query = (metatype: any, data?: string): ArgumentMetadata => ({ type: 'query', metatype, data });
const param = (metatype: any, data?: string): ArgumentMetadata => ({ type: 'param', metatype, data });
const pipe = new ModelPipe();

async function messages(result: Promise<unknown>) {
  const error = await result.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BadRequestException);
  return (error as any).getResponse().message;
}

describe('ModelPipe', () => {
  it('loads a body into an instance', async () => {
    expect(await pipe.transform({ ticket_title: 'a', more: 1 }, body(Ticket))).toStrictEqual(
      Object.assign(new Ticket(), { title: 'a' }),
    );
  });

  it("refuses with Nest's usual body, and the issues as the cause", async () => {
    const error = await pipe.transform({ seats: '2' }, body(Ticket)).catch((thrown) => thrown);
    expect(error.getResponse()).toEqual({
      message: ['Title is required', 'Seats should be a number'],
      error: 'Bad Request',
      statusCode: 400,
    });
    expect(error.cause).toBeInstanceOf(ModelError);
    expect(error.cause.issues[0].path).toEqual(['ticket_title']);
  });

  it('requires a body, and any other value that is no single primitive', async () => {
    expect(await messages(pipe.transform(undefined, body(Ticket)))).toEqual(['Body is required']);
    expect(await messages(new ModelPipe({ type: [Number] }).transform(undefined, query(Array, 'ids')))).toEqual([
      'ids is required',
    ]);
  });

  it('coerces queries and route parameters, and bodies only when asked', async () => {
    const text = { ticket_title: 'a', seats: '2' };
    expect((await pipe.transform({ ...text }, query(Ticket))).seats).toBe(2);
    expect((await pipe.transform({ ...text }, param(Ticket))).seats).toBe(2);
    expect((await new ModelPipe({ coerce: true }).transform({ ...text }, body(Ticket))).seats).toBe(2);
    expect(await messages(pipe.transform('2', body(Number, 'seats')))).toEqual(['seats should be a number']);
  });

  it.each([
    [Number, '7', 7],
    [Boolean, 'false', false],
    [BigInt, '9007199254740993', 9007199254740993n],
    [Date, '2024-02-29', new Date('2024-02-29')],
    [Size, 'SMALL', Size.SMALL],
    [String, '', ''],
    [Number, '', undefined],
    [Number, undefined, undefined],
    [String, undefined, undefined],
  ])('reads a single %p from %p', async (type, text, value) => {
    expect(await pipe.transform(text, query(type, 'q'))).toEqual(value);
  });

  it('names the parameter in its messages', async () => {
    expect(await messages(pipe.transform(['a', 'b'], query(String, 'q')))).toEqual(['q should be a string']);
    expect(await messages(pipe.transform(' ', param(Number, 'id')))).toEqual(['id is required']);
    expect(await messages(pipe.transform({}, body(Ticket, 'ticket')))).toEqual(['ticket.Title is required']);
    expect((await messages(new ModelPipe({ type: asUint8() }).transform('300', param(Number, 'id'))))[0]).toMatch(
      /^id should/,
    );
  });

  it.each([
    ['an array', body(Array)],
    ['an interface or union', body(Object)],
    ['an unreflected type', body(undefined)],
    ['a foreign class', body(class Legacy {})],
    ['a raw body', body(Buffer)],
    ['a custom parameter', { type: 'custom', metatype: Ticket } as ArgumentMetadata],
    ['a parameter with a Standard Schema', { ...body(Ticket), schema: {} }],
  ])('leaves %s untouched', async (_what, metadata) => {
    const value = { seats: 'many' };
    expect(await pipe.transform(value, metadata)).toBe(value);
  });

  it('cannot be told to skip async rules', () => {
    expect(() => new ModelPipe({ async: 'skip' } as object)).toThrow("does not take async: 'skip'");
  });

  it('runs async rules with its context', async () => {
    const asking = new ModelPipe({ context: new Set(['ida']) });
    expect(await messages(asking.transform({ name: 'ida' }, body(Login)))).toEqual(['Name is taken']);
    expect(await asking.transform({ name: 'max' }, body(Login))).toBeInstanceOf(Login);
  });

  it("hands the request's data and its options on to a parameter's own pipe", async () => {
    const global = new ModelPipe({ context: new Set(['ida']) });
    const both = async (own: ModelPipe, value: unknown, metadata: ArgumentMetadata) =>
      own.transform(await global.transform(value, metadata), metadata);
    expect(await messages(both(new ModelPipe({ type: [Login] }), [{ name: 'ida' }], body(Array)))).toEqual([
      '[0].Name is taken',
    ]);
    const exact = new ModelPipe({ unknown: 'reject' });
    expect((await both(exact, { ticket_title: 'a' }, body(Ticket))).title).toBe('a');
    expect(await messages(both(exact, { ticket_title: 'a', more: 1 }, body(Ticket)))).toEqual([
      expect.stringContaining('more'),
    ]);
  });

  it('can be met again after a pipe with a type', async () => {
    const first = await new ModelPipe({ type: Ticket }).transform({ ticket_title: 'a' }, body(Ticket));
    expect((await pipe.transform(first, body(Ticket))).title).toBe('a');
  });

  it("lets the programmer's own mistakes through, as no 400", async () => {
    class Vague {
      @property() anything!: object;
    }
    await expect(pipe.transform({}, body(Vague))).rejects.toThrow(DefinitionError);
    await expect(pipe.transform({ name: 'no context' }, body(Login))).rejects.toThrow(TypeError);
  });
});
