import { IMPORTS, testRule, type Wrong } from './support/cases';

const NEST = `import { applyDecorators, Body, DefaultValuePipe, Get, Param, ParseArrayPipe, Post, Query, Render, Res,
  SerializeOptions, UseInterceptors, UsePipes } from '@nestjs/common';
import { ApiNotFoundResponse, ApiOkResponse, ApiResponse } from '@nestjs/swagger';
import { ModelInterceptor, ModelPipe, Returns } from 'modelith/nest';
import type { Observable } from 'rxjs';
${IMPORTS}declare const it: never;
`;

const NO_METADATA = { settings: { modelith: { metadata: false } } };

const routes = (members: string, before = ''): string => `${NEST}${before}\nclass Routes { ${members} }`;

const returning = (type: string, decorators = '', before = ''): string =>
  routes(`@Get() ${decorators}find(): ${type} { return it; }`, before);

const undeclared = (type: string, stated?: string, decorators = ''): Wrong => ({
  code: returning(type, decorators),
  id: 'undeclared',
  output: stated && returning(type, `${decorators}@Returns(${stated}) `),
});

const contradicted = (id: string, type: string, stated: string, right?: string): Wrong => ({
  code: returning(type, `@Returns(${stated}) `),
  id,
  suggestions: right ? { changeReturns: returning(type, `@Returns(${right}) `) } : {},
});

testRule(
  'declare-returns',
  [
    returning('Item'),
    returning('Promise<Item>', '@Returns(Item) '),
    returning('Promise<Item[] | null>', '@Returns(asNullable([Item])) '),
    returning('Promise<Item[]>', '@Returns(asAny()) '),
    routes('@Get() async a() {} @Get() async b() { return 5; } @Get() async c() { return [new Plain()]; }'),
    routes('async helper() { return new Item(); }'),
    returning('Promise<Item>', '@ApiOkResponse({ type: Item }) '),
    returning('Promise<Item>', '@ApiResponse({ status: 200, type: Item }) '),
    returning('Promise<Item>', '@SerializeOptions({ type: Item }) '),
    returning('Promise<Item>', '@UseInterceptors(new ModelInterceptor({ as: Item })) '),
    returning('Promise<Item>', "@Render('page') "),
    returning('Promise<Item>', '@Sends() ', 'const Sends = () => applyDecorators(Returns(Item));'),
    returning('Promise<Item>', '@Sends() ', 'function Sends() { const type = Item; return ApiOkResponse({ type }); }'),
    returning('Promise<Item>', '', '@Returns(asAny())'),
    routes('@Get() async find(@Res() response: object) { return new Item(); }'),
    routes('@Get() @Returns(Item) find(@Res({ passthrough: true }) response: object): Item | null { return it; }'),
    // A dump trims and converts.
    returning('Promise<Plain & { hash: string }>', '@Returns(Item) '),
    returning('Promise<Set<Plain>>', '@Returns([Item]) '),
    returning('Promise<Bag>', '@Returns([Item]) ', 'declare class Bag { [Symbol.iterator](): Iterator<Item> }'),
    returning('Promise<Record<string, unknown>>', '@Returns(Item) '),
    returning('Promise<any>', '@Returns(Item) '),
    returning('Promise<string>', '@Returns(Number) '),
    returning(
      'Promise<Shape>',
      '@Returns(User) ',
      `class User extends Item {
        @property({ writeOnly: true }) password!: string; @optional() note?: string; @property() level = 1; other!: string;
        @property() get initial() { return this.name[0]; }
      }`,
    ),
  ],
  [
    {
      ...undeclared('Promise<Item>', 'Item'),
      message: 'find returns Item, which modelith cannot see at run time. Add @Returns.',
    },
    undeclared('Item[]', '[Item]'),
    undeclared('Promise<readonly Item[]>', '[Item]'),
    undeclared('Observable<Item>', 'Item'),
    undeclared('Promise<Item | null>', 'asNullable(Item)'),
    undeclared('Promise<Cat | Dog>', "asUnion([Cat, Dog], { tag: 'kind' })"),
    undeclared('Promise<Record<string, Item>>', 'asRecord(Item)'),
    undeclared('Promise<Item>', 'Item', "@ApiOkResponse({ description: 'It' }) @ApiNotFoundResponse({ type: Cat }) "),
    undeclared('Promise<Item>', 'Item', '@ApiResponse({ status: 404, type: Cat }) @SerializeOptions({ groups: [] }) '),
    undeclared('Promise<Item | undefined>'),
    undeclared('Promise<Item | Shape>'),
    { ...undeclared('Item', 'Item'), ...NO_METADATA },
    { ...undeclared('Promise<Item | null>', 'asNullable(Item)'), compiler: { strict: false } },
    {
      code: routes('@Post() add() { return new Item(); }'),
      id: 'undeclared',
      output: routes('@Post() @Returns(Item) add() { return new Item(); }'),
    },
    {
      code: `import * as nest from '@nestjs/common';
import { Item } from './item';
class Routes {
  @nest.Get() // all of them
  async list() { return [new Item()]; }
}`,
      files: { 'item.ts': "import { property } from 'modelith'; export class Item { @property() id = 1; }" },
      id: 'undeclared',
      output: `import * as nest from '@nestjs/common';
import { Returns } from 'modelith/nest';
import { Item } from './item';
class Routes {
  @nest.Get() // all of them
  @Returns([Item])
  async list() { return [new Item()]; }
}`,
    },
    {
      ...contradicted('', 'Promise<Item[]>', 'Item', '[Item]'),
      message: 'find returns Item[], but @Returns states Item. Change one of them.',
    },
    contradicted('otherType', 'Promise<Shape>', '[Item]'),
    contradicted('otherType', 'Promise<string[]>', '[Item]', 'asArray(asString())'),
    contradicted('otherType', 'Promise<Plain | null>', 'Item', 'asNullable(Item)'),
    {
      ...contradicted('', 'Promise<Cat>', 'Item', 'Cat'),
      message: 'find returns Cat, which lacks the field name of Item. Change one of them.',
    },
    contradicted('lacksField', 'Observable<{ id: number }[]>', '[Item]'),
  ],
);

const taking = (parameter: string, before = ''): string => routes(`@Post() add(${parameter}) {}`, before);

const piped = (parameter: string, fixed?: string, id = 'unknown'): Wrong => ({
  code: taking(parameter),
  id,
  output: fixed && taking(fixed),
});

testRule(
  'declare-parameter',
  [
    taking("@Body() item: Item, @Query('page') page?: number, @Param('id') id: string = '', other?: Item[]"),
    taking('@Body(new ModelPipe({ type: [Item] })) items: Item[], @Body(ModelPipe) item: Item'),
    taking('@Body(new ModelPipe({ type: asAny() })) items: Item[]'),
    taking('@Body(new ModelPipe({ type: asNullable(Item) })) item: Item | null'),
    taking("@Query('ids', new ParseArrayPipe({ items: Number })) ids: number[]"),
    taking('@Body(new ModelPipe(options)) items: Item[]', 'declare const options: object;'),
    taking('@Body(items) list: Item[]', 'const items = new ModelPipe({ type: [Item] });'),
    taking('@Body() legacy: Plain'),
    routes('@Post() @UsePipes(new ModelPipe({ type: [Item] })) add(@Body() items: Item[]) {}'),
    routes('add(@Body() items: Item[]) {}'),
  ],
  [
    {
      ...piped('@Body() items: Item[]', '@Body(new ModelPipe({ type: [Item] })) items: Item[]'),
      message: 'items is Item[], which modelith cannot see at run time. Give it new ModelPipe({ type }).',
    },
    piped(
      '@Body() pet: Cat | Dog',
      "@Body(new ModelPipe({ type: asUnion([Cat, Dog], { tag: 'kind' }) })) pet: Cat | Dog",
    ),
    piped("@Param('level') level: Level", "@Param('level', new ModelPipe({ type: asEnum(Level) })) level: Level"),
    piped(
      "@Query('ids') ids?: readonly number[]",
      "@Query('ids', new ModelPipe({ type: asArray(asNumber()), optional: true })) ids?: readonly number[]",
    ),
    piped("@Query('page') page = 1", "@Query('page', new ModelPipe({ type: asNumber(), optional: true })) page = 1"),
    piped(
      "@Query('tags', new DefaultValuePipe([])) tags?: string[]",
      "@Query('tags', new DefaultValuePipe([]), new ModelPipe({ type: asArray(asString()) })) tags?: string[]",
    ),
    piped('@Body(ModelPipe) items: Item[]', '@Body(new ModelPipe({ type: [Item] })) items: Item[]'),
    piped('@Body(new ModelPipe({})) items: Item[]', '@Body(new ModelPipe({ type: [Item] })) items: Item[]'),
    piped(
      '@Body(new ModelPipe({ optional: true })) items?: Item[]',
      '@Body(new ModelPipe({ optional: true, type: [Item] })) items?: Item[]',
    ),
    { ...piped('@Body() item: Item', '@Body(new ModelPipe({ type: Item })) item: Item'), ...NO_METADATA },
    piped('@Body() shape: Shape'),
    piped('@Body() items: Plain[]'),
    piped('@Body() anything: any'),
    { code: taking('@Body(pipe) items: Item[]', 'const pipe = new ModelPipe();'), id: 'unknown' },
    { code: taking('@Body(new ModelPipe(options)) items: Item[]', 'const options = { coerce: true };'), id: 'unknown' },
    {
      code: taking('@Body(new ModelPipe({ type: Item })) items: Item[]'),
      message: 'items is annotated as Item[], but its ModelPipe loads Item. Change one of them.',
      suggestions: { changePipe: taking('@Body(new ModelPipe({ type: [Item] })) items: Item[]') },
    },
    {
      code: taking('@Body(new ModelPipe({ type: asNullable(Item) })) item: Item'),
      id: 'otherType',
      suggestions: { changePipe: taking('@Body(new ModelPipe({ type: Item })) item: Item') },
    },
  ],
);
