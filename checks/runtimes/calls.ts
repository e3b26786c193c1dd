// The library's main calls. Every runtime must give the results that expected.js states.
import * as m from 'modelith';
import { asArray, asBigInt, asBytes, asDate, property, valid } from 'modelith';
import { Store } from 'modelith/app';
import * as formats from 'modelith/formats';
import { Model, ModelBase } from 'modelith/model';
import { min } from 'modelith/valid';

const isInStock = valid.async(async (_name, label, sku) => (sku === 'GONE' ? [`${label} is sold out`] : []));

const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const messagesOf = (result: m.Result<unknown>) => (result.ok ? [] : result.errors);

const TEXT = `{"id":9007199254740993,"placed_at":"2026-03-01T09:30:00+01:00","seal":"AQI=","secret":"s","extra":1,
  "lines":[{"sku":"PÉN","quantity":2}]}`;

// Declared anew for each run, so that no run is served by what an earlier one prepared.
function declare() {
  class Line {
    @property({ type: String, valid: valid.length(3) }) sku!: string;
    @property({ type: m.asUint8(), valid: valid.min(1) }) quantity = 1;
  }
  @m.modelOptions({ naming: 'LOWER_UNDERSCORE' })
  class Order {
    @asBigInt() id!: bigint;
    @asDate() placedAt!: Date;
    @asBytes() seal!: Uint8Array;
    @property({ type: String, writeOnly: true }) secret!: string;
    @asArray(Line) lines!: Line[];
  }
  class Reservation {
    @property({ type: String, valid: isInStock }) sku!: string;
  }
  class Offer {
    @m.asDay() until!: string;
    @m.asDecimal({ scale: 2 }) @min(1) price!: string;
    @formats.currency() currency!: string;
    @m.optional() @formats.timeZone() zone?: string;
    @m.optional() @m.asFile({ maxBytes: 4 }) photo?: Blob;
  }
  @Model
  class Note extends ModelBase {
    text = '';
  }
  return { Line, Order, Reservation, Offer, Note };
}

async function results() {
  const { Line, Order, Reservation, Offer, Note } = declare();
  const order = m.parse(Order, new TextEncoder().encode(TEXT));
  const bytes = m.encode(Order, order);
  const form = new FormData();
  form.set('sku', 'INK');
  form.set('quantity', '3');
  const offer = { until: '2028-02-29', price: 9.5, currency: 'EUR', zone: 'Asia/Tokyo', photo: new Blob(['four']) };
  const badOffer = {
    until: '2026-02-29',
    price: '0.99',
    currency: 'EUX',
    zone: 'Asia/No',
    photo: new Blob(['eleven']),
  };
  const refusedOffer = m.tryLoad(Offer, badOffer);
  return {
    isInstance: order instanceof Order && order.lines[0] instanceof Line,
    dump: m.dump(order),
    stringify: m.stringify(order),
    load: m.load(Line, { sku: 'INK' }),
    query: m.load(Line, new URLSearchParams('sku=INK&quantity=2'), { coerce: true }),
    form: m.load(Line, form, { coerce: true }),
    refused: messagesOf(m.tryLoad([Line], [{ sku: 'X', quantity: 0 }])),
    offer: m.dump(m.load(Offer, offer)),
    refusedOffer: refusedOffer.ok || refusedOffer.issues.map(({ path }) => path.join()).sort(),
    awaited: messagesOf(await m.tryLoadAsync(Reservation, { sku: 'GONE' })),
    validated: m.validationErrors(new Line()),
    bytes: hex(bytes),
    isDecoded: m.equals(m.decode(Order, bytes), order),
    isCloned: m.equals(m.clone(order), order),
    required: m.jsonSchemaOf(Order).required,
    model: Note.create({ text: 'Hello' }).toJsonString(),
    store: new Store.Common({ count: { open: 2 } }).getByPath('count.open'),
  };
}

function canGenerateCode() {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

/** Prints the results as one line of JSON: by default, then with generated code asked for, then without. */
export async function printResults() {
  const runs = [];
  for (const compile of [undefined, true, false]) {
    m.configure({ compile });
    runs.push(await results());
  }
  console.log(JSON.stringify({ canGenerateCode: canGenerateCode(), runs }));
}
