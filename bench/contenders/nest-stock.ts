import { Body, ClassSerializerInterceptor, Controller, Get, Post, type Type, ValidationPipe } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { plainToInstance, Type as TransformTo } from 'class-transformer';
import { IsArray, IsBoolean, IsDate, IsEmail, IsNumber, IsOptional, IsString, Length, Min } from 'class-validator';
import { Order } from './class-validator.js';
import { controllersFrom, listen } from './nest-app.js';

const providers = [
  { provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true, transform: true }) },
  { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
];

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
  return listen({ providers, controllers: [Orders] });
}

function declareResource(path: string): Type {
  class Item {
    @IsString() @Length(2, 40) name!: string;
    @IsEmail() email!: string;
    @IsNumber() @Min(0) price!: number;
    @IsBoolean() isActive!: boolean;
    @TransformTo(() => Date) @IsDate() createdAt!: Date;
    @IsArray() @IsString({ each: true }) tags!: string[];
    @IsOptional() @IsString() note?: string;
  }

  @Controller(path)
  class Items {
    @Post()
    async create(@Body() item: Item): Promise<Item> {
      return item;
    }
  }
  return Items;
}

/** Starts an app of many classes and routes. */
export const serveLarge = (): Promise<number> => listen({ providers, controllers: controllersFrom(declareResource) });
