import { valid } from 'modelith';
import {
  Class,
  Dto,
  DtoBase,
  Enum,
  EnumBase,
  enumerator,
  Label,
  Model,
  ModelBase,
  NonEmpty,
  Normalizable,
  Type,
  Validatable,
} from 'modelith/model';

@Enum
export class Plan extends EnumBase {
  static readonly MONTHLY = enumerator<Plan>({ name: 'Monthly', code: 'M', feeCents: 900 });
  static readonly YEARLY = enumerator<Plan>({ name: 'Yearly', code: 'Y', feeCents: 9000 });

  declare readonly feeCents: number;
}

@Model
export class Member extends ModelBase {
  id = 0n;

  @Label('Name') @Normalizable @Validatable @NonEmpty fullName = '';

  @Label('E-mail')
  @Normalizable((email: string) => email.trim().toLowerCase())
  @valid.email()
  email = '';

  @Validatable plan = Plan.MONTHLY;
  @Type(Date) joinedOn: Date | null = null;
  notes: string[] = [];
}

@Dto
export class ReceiptLine extends DtoBase<ReceiptLine> {
  text = '';
  cents = 0;
}

@Dto
export class Receipt extends DtoBase<Receipt> {
  @Class(() => ReceiptLine) lines: ReceiptLine[] = [];

  get totalCents(): number {
    return this.lines.reduce((sum, line) => sum + line.cents, 0);
  }
}
