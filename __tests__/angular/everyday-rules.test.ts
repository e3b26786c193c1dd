import { useBothKinds } from './both-kinds';
import { applyIssues, draftOf, submitModel, validateModel } from 'modelith/angular';
import { asArray, asDay, asDecimal, asEnum, asInteger, asString, configure, invariant, property } from 'modelith/mini';
import { de, translator } from 'modelith/locales';
import * as valid from 'modelith/valid';

const { formOf, kinds, settled } = useBothKinds();

let budget: number;
beforeEach(() => void (budget = 100));

class Seat {
  @property({ label: 'Row' }) @asInteger() row!: number;
}

const isFree = valid.checkAsync((login: string, { context }) => context(login), { code: 'taken', message: 'is taken' });
const isLowerCase = valid.check((text: string) => text === text.toLowerCase(), { message: 'should be in lower case' });

@invariant((booking: Booking) => booking.code === booking.repeat, {
  at: 'repeat',
  needs: ['code', 'repeat'],
  message: 'The codes differ',
})
class Booking {
  @property({ label: 'Login', name: 'login_name', aliases: ['user'], valid: [isLowerCase, isFree] }) login: string =
    'ida';
  @property({ label: 'Title' }) @valid.notBlank() title: string = '';
  @property({ label: 'Code' }) @asString() code!: string;
  @property({ label: 'Repeat' }) @asString() repeat!: string;
  @property({ label: 'Price' }) @valid.min(0, { exclusive: true }) @valid.max(() => budget) price: number = 1;
  @property({ label: 'Tags' }) @asArray(String) @valid.unique() tags: string[] = [];
  @property({ label: 'Seats' }) @asArray(Seat) @valid.unique((seat: Seat) => seat.row) seats: Seat[] = [];
}

const GOOD = { title: 'Opera', code: 'a', repeat: 'a' };
const context = async (login: string) => login !== 'root';

describe.each(kinds)('the everyday rules in %s', (_kind, open) => {
  it('show an invariant once the fields that it needs are good', () => {
    const { enter, messagesAt } = open(Booking, { code: 'a' }, { context });
    expect(messagesAt('repeat')).toEqual(['Repeat is required']);
    enter('repeat', 'b');
    expect([messagesAt('title').length, messagesAt('repeat')]).toEqual([1, ['The codes differ']]);
    enter('code', 'b');
    expect(messagesAt('repeat')).toEqual([]);
  });

  it('run a check at once, and an async one after it', async () => {
    const { form, enter, messagesAt } = open(Booking, GOOD, { context });
    enter('login', 'Root');
    expect(messagesAt('login')).toEqual(['Login should be in lower case']);
    enter('login', 'root');
    expect([await submitModel(form, () => 1), messagesAt('login')]).toEqual([{ ok: false }, ['Login is taken']]);
    enter('login', 'eva');
    expect(await submitModel(form, ({ login }) => login)).toEqual({ ok: true, value: 'eva' });
  });

  it('put a duplicate on the later row, until either changes', () => {
    const initial = { ...GOOD, tags: ['a', 'a'], seats: [{ row: 1 }, { row: 1 }] };
    const { enter, messagesAt, removeRow } = open(Booking, initial, { context });
    expect(['tags.0', 'tags.1', 'seats.0', 'seats.1'].map(messagesAt)).toEqual([
      [],
      ['Tags[1] is a duplicate of an earlier item'],
      [],
      ['Seats[1] is a duplicate of an earlier item'],
    ]);
    enter('tags.0', 'b');
    removeRow('seats', 0);
    expect(['tags.1', 'seats.0'].flatMap(messagesAt)).toEqual([]);
  });

  it("find a server's issue under an alias", () => {
    const { form, messagesAt } = open(Booking, GOOD, { context });
    applyIssues(form, [{ path: ['user'], message: 'Login is banned' }]);
    expect(messagesAt('login')).toEqual(['Login is banned']);
  });

  it('refuse an exclusive bound itself', () => {
    const { messagesAt } = open(Booking, { ...GOOD, price: 0 }, { context });
    expect(messagesAt('price')).toEqual(['Price should be greater than 0']);
  });

  it('read a moving bound again at each save', async () => {
    const { form, messagesAt } = open(Booking, { ...GOOD, price: 50 }, { context });
    await settled();
    expect(messagesAt('price')).toEqual([]);
    budget = 40;
    expect(await submitModel(form, () => 1)).toEqual({ ok: false });
    expect(messagesAt('price')).toEqual(['Price should be at most 40']);
    budget = 60;
    expect(await submitModel(form, () => 1)).toEqual({ ok: true, value: 1 });
  });

  it('let go of a moving bound that no longer refuses', async () => {
    const { form, messagesAt } = open(Booking, { ...GOOD, price: 150 }, { context });
    expect(messagesAt('price')).toEqual(['Price should be at most 100']);
    budget = 200;
    expect(await submitModel(form, () => 1)).toEqual({ ok: true, value: 1 });
  });

  it('count a field as required whose default is blank and may not be', () => {
    expect(open(Booking, null, { context }).isRequired('title')).toBe(true);
  });

  it("take a blank for missing, and not for an enum's fallback", () => {
    enum Size {
      Small = 'small',
      Other = 'other',
    }
    class Shirt {
      @property({ label: 'Size' }) @asEnum(Size, { fallback: Size.Other }) size!: Size;
    }
    expect(open(Shirt).messagesAt('size')).toEqual(['Size is required']);
  });
});

it('tells a signal field neither an exclusive bound nor a moving one', () => {
  const form = formOf(draftOf(Booking), (path) => validateModel(path, Booking, { context }));
  expect([form.price().min?.(), form.price().max?.()]).toEqual([undefined, undefined]);
});

describe.each(kinds)('the texts of its own in %s', (_kind, open) => {
  class Invoice {
    @property({ label: 'Due', i18n: 'due' }) @asDay() due!: string;
    @property({ label: 'Total' }) @asDecimal() total!: string;
    @property({ label: 'Login', valid: valid.checkAsync(() => Promise.reject(new Error())) }) login: string = 'ida';
  }
  const texts: Record<string, string> = {
    due: 'Frist',
    'modelith.form.date': 'ist kein Datum',
    'modelith.type': 'ist falsch',
    'modelith.unchecked': 'ist ungeprüft',
  };
  const translate = (key: string, { label }: Record<string, unknown>, language: unknown) => {
    const text = language === 'de' ? texts[key] : undefined;
    return text && key !== 'due' ? `${label} ${text}` : (text ?? key);
  };
  afterEach(() => configure({ translate: undefined, context: undefined }));

  it.each(['the form', 'configure'])('are translated by their finer key or else their code, as %s says', async (by) => {
    const options = { translate, context: 'de' };
    configure(by === 'configure' ? options : {});
    const { messagesAt } = open(Invoice, { due: 'soon', total: 'ten' }, by === 'configure' ? {} : options);
    await settled();
    const messages = ['Frist ist kein Datum', 'Total ist falsch', 'Login ist ungeprüft'];
    expect(['due', 'total', 'login'].flatMap(messagesAt)).toEqual(messages);
  });

  it('are all in a locale', async () => {
    class Counter {
      @property({ label: 'Zahl', type: BigInt }) count!: bigint;
    }
    const options = { translate: translator(de) };
    const { messagesAt } = open(Invoice, { due: 'soon', total: 'ten' }, options);
    await settled();
    const said = (text: unknown, label: string) => String(text).replace('{label}', label);
    expect([
      ...['due', 'total', 'login'].flatMap(messagesAt),
      ...open(Counter, { count: 'x' }, options).messagesAt('count'),
    ]).toEqual([
      said(de['form.date'], 'Due'),
      said(de['form.number'], 'Total'),
      said(de.unchecked, 'Login'),
      said(de['form.integer'], 'Zahl'),
    ]);
  });
});
