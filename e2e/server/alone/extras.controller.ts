import { Readable } from 'node:stream';
import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Res,
  Sse,
  StreamableFile,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { ApiOkResponse, ApiProperty } from '@nestjs/swagger';
import { IsEmail } from 'class-validator';
import { asNullable, property, valid } from 'modelith';
import { ModelInterceptor, ModelPipe } from 'modelith/nest';
import { of } from 'rxjs';
import { Address, Sms } from './models.js';

/** Typed by decorator metadata alone. */
class Account {
  @property() id!: bigint;
  @property({ writeOnly: true }) hash!: string;
}

class Folder {
  @property() name!: string;
  @property({ type: () => [Folder] }) children: Folder[] = [];
  @asNullable(Address) site: Address | null = null;
}

class Coupon {
  @property('Code', valid.length(4)) code!: string;
}

class LegacyDto {
  @ApiProperty() @IsEmail() email!: string;
  @ApiProperty({ type: () => Coupon, required: false }) coupon?: Coupon;
}

const TextRow = (() => {
  class Row {
    @property() text!: string;
  }
  return Row;
})();

class Row {
  @property() count!: number;
}

class Search {
  @property({ name: 'per_page' }) perPage: number = 10;
  @property({ readOnly: true }) total!: number;

  // What Swagger's compiler plugin adds to a class.
  static _OPENAPI_METADATA_FACTORY() {
    return {
      perPage: { required: true, type: () => Number, description: 'From a comment' },
      total: { required: true, type: () => Number },
    };
  }
}

const account = () => Object.assign(new Account(), { id: 2n ** 63n - 1n, hash: 'secret' });
const Caller = createParamDecorator(() => 'not an account');

/** Routes for what the example API does not show. */
@Controller('extras')
export class ExtrasController {
  constructor(private readonly host: HttpAdapterHost) {}

  @Get('platform')
  platform() {
    return this.host.httpAdapter.getType();
  }

  @Get('primitives/:count')
  primitives(@Param('count') count: number, @Query('on') on?: boolean, @Query('since') since?: Date) {
    return { count, on, year: since?.getUTCFullYear() };
  }

  @Get('parsed')
  parsed(@Query('n', ParseIntPipe) n: number, @Query('ids', new ModelPipe({ type: [Number] })) ids: number[]) {
    return { n, ids };
  }

  @Get('search')
  search(@Query() search: Search) {
    return search;
  }

  @Get('custom')
  custom(@Caller() caller: Account) {
    return { caller };
  }

  @Post('legacy')
  legacy(@Body() dto: LegacyDto) {
    return dto;
  }

  @Post('exact')
  exact(@Body(new ModelPipe({ unknown: 'reject' })) sms: Sms) {
    return sms;
  }

  @Post('form')
  form(@Body(new ModelPipe({ type: Row, coerce: true })) row: Readonly<Row>) {
    return row;
  }

  @Post('accounts')
  @UsePipes(ModelPipe)
  echoAccount(@Body() body: Account) {
    return body;
  }

  @Post('folders')
  folders(@Body() folder: Folder): Folder {
    return folder;
  }

  @Post('rows')
  @ApiOkResponse({ type: TextRow })
  rows(@Body() row: Row) {
    return { text: String(row.count) };
  }

  @Get('wrapped')
  async wrapped() {
    return { total: 1, items: [account()] };
  }

  @Get('row')
  @UseInterceptors(new ModelInterceptor({ as: Account }))
  row() {
    return { ...account(), internal: true };
  }

  @Sse('events')
  events() {
    return of({ data: account() });
  }

  @Get('file')
  file() {
    return new StreamableFile(Readable.from([Buffer.from('file '), Buffer.from('contents')]));
  }

  @Get('manual')
  manual(@Res() response: { send(body: string): unknown }) {
    return response.send('by hand');
  }

  @Get('buffer')
  buffer() {
    return Buffer.from('bytes');
  }
}
