import { Body, Controller, Get, Post } from '@nestjs/common';
import { load } from 'modelith';
import { ModelithModule, Returns } from 'modelith/nest';
import { Order } from './modelith-models.js';
import { listen } from './nest-app.js';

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
