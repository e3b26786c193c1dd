import { Body, Controller, Module, Patch, Post, Put } from '@nestjs/common';
import { PartialType } from '@nestjs/swagger';
import { ModelithModule } from 'modelith/nest';
import { Member } from './models.js';

class Update extends PartialType(Member) {}

@Controller()
class Careless {
  @Patch() update(@Body() _update: Update) {}
  @Post() addAll(@Body() _members: Member[]) {}
  @Put() replace(@Body() _member: Partial<Member>) {}
}

/** An app that must not start. */
@Module({ imports: [ModelithModule.forRoot()], controllers: [Careless] })
export class UncheckedModule {}
