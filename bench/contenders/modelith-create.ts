import { ElementType, Model, ModelBase, Type } from 'modelith/model';
import type { Contender } from './contender.js';

@Model
class Customer extends ModelBase {
  name: string = '';
  street: string = '';
  postcode: string = '';
}

@Model
class Line extends ModelBase {
  sku: string = '';
  quantity: number = 1;
  price: number = 0;
}

@Model
class Order extends ModelBase {
  id: number = 0;
  status: string = 'new';
  @Type(Date) placedAt: Date | null = null;
  @Type(Customer) customer: Customer | null = null;
  @ElementType(Line) lines: Line[] = [];
  note?: string;
}

/** `Model.create` with its default options, on classes in the style of `modelith/model`. */
export default (): Contender => ({
  calls: { order: (data) => Order.create(data) },
  useOther: (Other) => (data) => Other.create(data),
});
