import { Body, ClassSerializerInterceptor, Controller, Get, Post, ValidationPipe } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { plainToInstance } from 'class-transformer';
import { Order } from './class-validator.js';
import { listen } from './nest-app.js';

/** Serves orders under Nest's own pipe and interceptor, set to strip unknown keys and to hand over instances. */
export default function serve(rows: object[]): Promise<number> {
  const stored = plainToInstance(Order, JSON.parse(JSON.stringify(rows)) as object[]);

  @Controller('orders')
  class Orders {
    @Post()
    create(@Body() order: Order): object {
      return { id: order.id };
    }

    @Get()
    list(): Order[] {
      return stored;
    }
  }
  const providers = [
    { provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true, transform: true }) },
    { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
  ];
  return listen({ providers, controllers: [Orders] });
}
