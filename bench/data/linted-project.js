// The Nest project on which the lint is timed. Each of its features has a file of four models and a controller.
const FEATURES = 100;

const hasMistake = (index) => index % 5 < 2;

/** How many problems the plugin should report in it. */
export const MISTAKES = Array.from({ length: FEATURES }, (_, index) => index).filter(hasMistake).length;

const fields = (nested) => `
  @property({ readOnly: true }) @asBigInt() id!: bigint;
  @valid.length(2, 40) name!: string;
  @valid.email() email!: string;
  @optional() @valid.integer() @valid.min(0) count?: number;
  @asEnum(Status) status: Status = Status.Open;
  @asLiteral('low', 'high') priority!: 'low' | 'high';
  @nullable() @asDate() closedAt!: Date | null;
  @asArray(${nested}) parts!: ${nested === 'String' ? 'string' : nested}[];
`;

const models = (index) => `
import { asArray, asBigInt, asDate, asEnum, asLiteral, nullable, optional, property, valid } from 'modelith';
${index ? `import { Part${index - 1} } from './models-${index - 1}.js';` : ''}

export enum Status { Open = 'open', Closed = 'closed' }
export class Part${index} {${fields('String')}}
export class Line${index} {${fields(`Part${Math.max(index - 1, 0)}`)}}
export class Order${index} {${fields(`Line${index}`)}}
export class Filter${index} {${fields('String').replace(hasMistake(index) ? '@optional() ' : '', '')}}
`;

const controller = (index) => `
import { Body, Controller, Get, Param, Post, Put, Query } from '@nestjs/common';
import { ModelPipe, Returns } from 'modelith/nest';
import { Filter${index}, Line${index}, Order${index} } from './models-${index}.js';

@Controller('orders-${index}')
export class Orders${index} {
  constructor(private readonly ask: (...values: unknown[]) => Promise<Order${index}>) {}

  @Get() @Returns([Order${index}]) async find(@Query() filter: Filter${index}) { return [await this.ask(filter)]; }
  @Get(':id') @Returns(Order${index}) get(@Param('id') id: number) { return this.ask(id); }
  @Post() @Returns(Order${index}) add(@Body() order: Order${index}) { return this.ask(order); }
  @Put() @Returns(Order${index})
  setLines(@Body(new ModelPipe({ type: [Line${index}] })) lines: Line${index}[]) { return this.ask(lines); }
}
`;

const compilerOptions = {
  target: 'ES2022',
  module: 'NodeNext',
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
};

/** Its files by path. */
export function lintedProject() {
  const files = { 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  for (let index = 0; index < FEATURES; index++) {
    files[`models-${index}.ts`] = models(index);
    files[`controller-${index}.ts`] = controller(index);
  }
  return files;
}
