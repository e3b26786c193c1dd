import { Body, Controller, Get, Post, type Type } from '@nestjs/common';
import { asArray, load, optional, property, valid } from 'modelith';
import { ModelithModule, Returns } from 'modelith/nest';
import { Order } from './modelith-models.js';
import { controllersFrom, listen } from './nest-app.js';

/** Serves orders under ModelithModule, with its defaults. */
export default function serve(rows: object[]): Promise<number> {
  const stored = load([Order], rows);

  @Controller('orders')
  class Orders {
    @Post()
    create(@Body() order: Order): object {
      return { id: order.id };
    }

    @Get()
    @Returns([Order])
    list(): Order[] {
      return stored;
    }
  }
  return listen({ imports: [ModelithModule.forRoot()], controllers: [Orders] });
}

function declareResource(path: string): Type {
  class Item {
    @valid.length(2, 40) name!: string;
    @valid.email() email!: string;
    @valid.min(0) price!: number;
    @property() isActive!: boolean;
    @property() createdAt!: Date;
    @asArray(String) tags!: string[];
    @optional() @property() note?: string;
  }

  @Controller(path)
  class Items {
    @Post()
    @Returns(Item)
    async create(@Body() item: Item): Promise<Item> {
      return item;
    }
  }
  return Items;
}

/** Starts an app of many classes and routes. */
export const serveLarge = (): Promise<number> =>
  listen({ imports: [ModelithModule.forRoot()], controllers: controllersFrom(declareResource) });
