import { Body, Controller, Get, Post, Query, StandardSchemaValidationPipe, UsePipes } from '@nestjs/common';
import { schemaOf } from 'modelith';
import { Sms, UserQuery } from './alone/models.js';
import { start } from './start.js';

@Controller('standard')
@UsePipes(new StandardSchemaValidationPipe())
class StandardSchemaController {
  @Post()
  send(@Body({ schema: schemaOf(Sms) }) sms: Sms) {
    return { isInstance: sms instanceof Sms, phone: sms.phone };
  }

  @Get()
  find(@Query({ schema: schemaOf(UserQuery, { coerce: true }) }) query: UserQuery) {
    return { pageSize: query.pageSize };
  }
}

await start([StandardSchemaController]);
