import { Collection, EntitySchema as MikroSchema, ref } from '@mikro-orm/core';
import { MikroORM } from '@mikro-orm/mongodb';
import { Controller, Get, type OnModuleInit } from '@nestjs/common';
import { asArray, asBigInt, asDay, asDecimal, asRecord, optional, property } from 'modelith';
import { Returns } from 'modelith/nest';
import mongoose from 'mongoose';
import { Column, DataSource, Entity, ManyToOne, PrimaryColumn, type Relation } from 'typeorm';

class Customer {
  @property() name!: string;
}

class Invoice {
  @asBigInt() id!: bigint;
  @asDecimal() total!: string;
  @asDay() due!: string;
  @property() paid!: boolean;
  @optional() @property() remark?: string;
  @property() customer!: Customer;
}

@Entity()
class CustomerRow {
  @PrimaryColumn('text') name!: string;
  @Column('text') hash!: string;
}

@Entity()
class InvoiceRow {
  @PrimaryColumn('bigint') id!: string;
  @Column('decimal', { precision: 10, scale: 2 }) total!: string;
  @Column('date') due!: string;
  @Column('boolean') paid!: boolean;
  @Column('text', { nullable: true }) remark!: string | null;
  @ManyToOne(() => CustomerRow, { cascade: true }) customer!: Relation<CustomerRow>;
}

class Article {
  @property() id!: string;
  @asDecimal() price!: string;
  @property() published!: Date;
  @asArray(Customer) readers!: Customer[];
  @asRecord(String) labels!: Record<string, string>;
}

const ArticleDocument = mongoose.model(
  'Article',
  new mongoose.Schema({
    price: mongoose.Schema.Types.Decimal128,
    published: Date,
    draft: String,
    labels: { type: Map, of: String, default: { topic: 'owls' } },
    readers: [{ name: String, hash: String }],
  }),
);

class Club {
  @property() title!: string;
  @asArray(Customer) members!: Customer[];
}

class Loan {
  @property() reader!: Customer;
}

class ReaderEntity {
  _id!: unknown;
  name!: string;
  hash!: string;
}

class ClubEntity {
  _id!: unknown;
  title!: string;
  members = new Collection<ReaderEntity>(this);
}

const _id = { type: 'ObjectId', primary: true } as const;
const text = { type: 'string' } as const;
const mikroEntities = [
  new MikroSchema<any>({ class: ReaderEntity, properties: { _id, name: text, hash: text } }),
  new MikroSchema<any>({
    class: ClubEntity,
    properties: { _id, title: text, members: { kind: 'm:n', entity: () => ReaderEntity } },
  }),
];

@Controller('orm')
export class OrmController implements OnModuleInit {
  private readonly source = new DataSource({ type: 'sqljs', entities: [CustomerRow, InvoiceRow], synchronize: true });
  private readonly mikro = MikroORM.initSync({ entities: mikroEntities, dbName: 'unused', connect: false });

  async onModuleInit(): Promise<void> {
    await this.source.initialize();
    const customer = { name: 'Ida', hash: 'secret' };
    const invoice = { id: '4294967296', total: '19.99', due: '2027-01-31', paid: true, remark: null, customer };
    await this.source.getRepository(InvoiceRow).save(invoice);
  }

  @Get('typeorm')
  @Returns([Invoice])
  typeorm() {
    return this.source.getRepository(InvoiceRow).find({ relations: { customer: true } });
  }

  @Get('typeorm-unloaded')
  @Returns([Invoice])
  unloaded() {
    return this.source.getRepository(InvoiceRow).find();
  }

  @Get('mongoose')
  @Returns(Article)
  mongoose() {
    const readers = [{ name: 'Ida', hash: 'secret' }];
    return new ArticleDocument({ _id: 'a'.repeat(24), price: '0.10', published: 0, draft: 'secret', readers });
  }

  @Get('mikro-orm')
  @Returns(Club)
  mikroOrm() {
    const manager = this.mikro.em.fork();
    const club = manager.create(ClubEntity, { title: 'Owls' } as never);
    club.members.add(manager.create(ReaderEntity, { name: 'Ida', hash: 'secret' } as never));
    return club;
  }

  @Get('mikro-orm-ref')
  @Returns(Loan)
  mikroOrmRef() {
    return { reader: ref(this.mikro.em.fork().create(ReaderEntity, { name: 'Ida', hash: 'secret' } as never)) };
  }

  @Get('mikro-orm-unloaded')
  @Returns(Club)
  mikroOrmUnloaded() {
    return this.mikro.em.fork().merge(ClubEntity, { _id: 'a'.repeat(24), title: 'Owls' } as never);
  }
}
