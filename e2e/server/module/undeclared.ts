import { Controller, Get, Module, type Type } from '@nestjs/common';
import { ModelithModule } from 'modelith/nest';

@Controller()
class Rows {
  @Get() async list() {
    return [{ password: 'secret' }];
  }
}

/** An app that must not start, with one more such route from the package at this URL. */
export async function undeclaredModule(url: string): Promise<Type> {
  const { Health } = await import(url);
  const decorators = [Get('health'), Reflect.metadata('design:returntype', Promise)];
  Reflect.decorate(decorators, Health.prototype, 'check', Object.getOwnPropertyDescriptor(Health.prototype, 'check'));
  Controller()(Health);

  @Module({ imports: [ModelithModule.forRoot({ undeclared: 'refuse' })], controllers: [Rows, Health] })
  class Undeclared {}
  return Undeclared;
}
