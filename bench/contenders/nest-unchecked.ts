import { Body, Controller, Get, Post } from '@nestjs/common';
import { listen } from './nest-app.js';

/** Serves orders with no pipe and no interceptor. */
export default function serve(stored: object[]): Promise<number> {
  @Controller('orders')
  class Orders {
    @Post()
    create(@Body() order: { id: number }): object {
      return { id: order.id };
    }

    @Get()
    list(): object[] {
      return stored;
    }
  }
  return listen({ controllers: [Orders] });
}
