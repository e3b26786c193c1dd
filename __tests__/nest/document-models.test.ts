import {
  Body,
  Controller,
  Delete,
  Get,
  Headers,
  HttpCode,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Query,
  type Type,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  ApiBody,
  ApiExcludeController,
  ApiExcludeEndpoint,
  ApiExtraModels,
  ApiOkResponse,
  ApiProperty,
  ApiQuery,
  ApiResponse,
  ApiSchema,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { asRecord, asUint8, asUnion, modelOptions, property, valid } from 'modelith';
import { Enum, EnumBase, enumerator } from 'modelith/model';
import { documentModels, ModelInterceptor, ModelPipe } from 'modelith/nest';

async function documentOf(...controllers: Type[]): Promise<any> {
  @Module({ controllers })
  class Root {}
  const app = await NestFactory.create(Root, { logger: false });
  documentModels(app);
  const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  await app.close();
  return JSON.parse(JSON.stringify({ paths, schemas: components!.schemas }));
}

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (bodyOrResponse: any) => bodyOrResponse.content['application/json'].schema;

class Author {
  @property({ readOnly: true }) id!: bigint;
  @property({ name: 'pen_name', valid: valid.length(2) }) penName!: string;
  @property({ writeOnly: true }) secret!: string;
  @property({ type: () => Author, readOnly: true, optional: true }) mentor?: Author;
}

class Filter {
  @property({ name: 'per_page', valid: valid.max(50), description: 'Rows' }) perPage: number = 10;
  @property() term!: string;
}

describe('the schemas of documentModels', () => {
  it('serve both directions for a class that is read and written', async () => {
    @Controller()
    class Both {
      @Post() create(@Body() author: Author): Author {
        return author;
      }
    }
    const { paths, schemas } = await documentOf(Both);
    expect([json(paths['/'].post.requestBody), json(paths['/'].post.responses[201])]).toEqual([
      ref('Author'),
      ref('Author'),
    ]);
    expect(Object.keys(schemas.Author.properties)).toEqual(['id', 'pen_name', 'secret', 'mentor']);
    expect(schemas.Author).toMatchObject({
      required: ['id', 'pen_name', 'secret'],
      properties: {
        id: { type: 'string', readOnly: true },
        pen_name: { type: 'string', minLength: 2 },
        secret: { writeOnly: true },
        mentor: { allOf: [ref('Author')], readOnly: true },
      },
    });
    expect(await documentOf(Both)).toEqual({ paths, schemas });
  });

  it('keep the type of a readOnly field where unknown keys are rejected', async () => {
    @modelOptions({ unknown: 'reject' })
    class Exact extends Author {}
    @Controller()
    class Exacts {
      @Post() @ApiOkResponse({ type: Exact }) create(@Body() _body: Exact, @Query() _query: Exact) {}
    }
    const { paths, schemas } = await documentOf(Exacts);
    expect(schemas.Exact).toMatchObject({ required: ['id', 'pen_name', 'secret'], additionalProperties: false });
    expect(schemas.Exact.properties.id).toMatchObject({ type: 'string', readOnly: true });
    expect(paths['/'].post.parameters.map(({ name }: any) => name)).toEqual(['pen_name', 'secret']);
  });

  it('hold one direction for a class that goes one way', async () => {
    @Controller()
    class Reads {
      @Post() create(@Body() _author: Author) {}
    }
    @Controller()
    class Writes {
      @Get() @ApiOkResponse({ type: [Author] }) list() {}
    }
    expect(Object.keys((await documentOf(Reads)).schemas.Author.properties)).toEqual(['pen_name', 'secret']);
    expect(Object.keys((await documentOf(Writes)).schemas.Author.properties)).toEqual(['id', 'pen_name', 'mentor']);
  });

  it('are named apart from each other and from classes that are no models', async () => {
    @modelOptions({ name: 'Row' })
    class First {
      @property() first!: string;
    }
    @ApiSchema({ name: 'Row', description: 'The second' })
    class Second {
      @property() second!: string;
    }
    @modelOptions({ name: 'Page<Row>' })
    class Odd {
      @property() odd!: string;
    }
    @ApiExtraModels(Odd)
    class Row {
      @ApiProperty({ type: () => [First] }) firsts!: First[];
      @ApiProperty() second!: Second;
      @ApiProperty({ enum: ['a'] }) kind!: string;
    }
    @Controller()
    class Rows {
      @Post() create(@Body() _row: Row) {}
    }
    const { schemas } = await documentOf(Rows);
    expect(schemas.Row.properties).toMatchObject({ firsts: { items: ref('Row2') }, second: ref('Row3') });
    expect(schemas.Row2.required).toEqual(['first']);
    expect(schemas.Row3).toMatchObject({ required: ['second'], description: 'The second' });
    expect(schemas.Page_Row_.required).toEqual(['odd']);
  });

  it("take descriptions from @ApiProperty and Swagger's plugin, and nothing else", async () => {
    class Base {
      @property({ name: 'per_page' }) perPage: number = 10;
      static _OPENAPI_METADATA_FACTORY() {
        return { perPage: { required: true, type: () => Number, description: 'From a comment' } };
      }
    }
    class Search extends Base {
      @ApiProperty({ example: 'owls', minLength: 99 }) @property() term!: string;
      @ApiProperty() undeclared!: string;
    }
    @Controller()
    class Searches {
      @Post() post(@Body() _search: Search) {}
      @Get() get(@Query() _search: Search) {}
    }
    const first = await documentOf(Searches);
    expect(first.schemas.Search).toEqual({
      type: 'object',
      required: ['term'],
      properties: {
        per_page: { type: 'number', default: 10, description: 'From a comment' },
        term: { type: 'string', example: 'owls' },
      },
    });
    expect(first.paths['/'].get.parameters).toMatchObject([
      { name: 'per_page', required: false, description: 'From a comment', schema: { type: 'number' } },
      { name: 'term', required: true },
    ]);
    expect(await documentOf(Searches)).toEqual(first);

    class OnlyQuery extends Search {}
    @Controller()
    class Queries {
      @Get() get(@Query() _search: OnlyQuery) {}
    }
    expect((await documentOf(Queries)).paths['/'].get.parameters).toEqual(first.paths['/'].get.parameters);
  });

  it('include extra models, and none of a hidden route', async () => {
    @Controller()
    @ApiExtraModels(Filter)
    class Shown {
      @Get() list() {}
      @Post() @ApiExcludeEndpoint() hidden(@Body() _author: Author) {}
      get helper(): never {
        throw new Error('A getter is no route');
      }
    }
    @Controller('hidden')
    @ApiExcludeController()
    class Hidden {
      @Post() create(@Body() _author: Author) {}
    }
    const { schemas } = await documentOf(Shown, Hidden);
    expect(Object.keys(schemas)).toEqual(['Filter']);
    expect(schemas.Filter.properties.per_page.maximum).toBe(50);
  });
});

describe('the routes of documentModels', () => {
  class Base {
    @Get('inherited') inherited(@Query() _filter: Filter) {}
  }
  @Enum
  class Size extends EnumBase {
    static readonly SMALL = enumerator<Size>('Small');
  }
  const either = asUnion([Author, Filter]);

  @Controller()
  @ApiResponse({ status: 409, type: Filter })
  class Routes extends Base {
    @Post('list')
    @ApiBody({ description: 'Some authors' })
    list(@Body(new ModelPipe({ type: [Author] })) _authors: Author[]) {}

    @Post('own')
    @ApiBody({ schema: { type: 'string', format: 'binary' } })
    own(@Body() _author: Author) {}

    @Post('stated')
    @ApiBody({ type: [Author] })
    @ApiQuery({ type: Filter })
    @ApiOkResponse({ type: either })
    stated(@Body('key') _author: Author, @Headers('x-trace') _trace: string) {}

    @Get('single/:id')
    @ApiQuery({ name: 'level', required: false })
    single(
      @Param('id', ParseIntPipe) _id: number,
      @Query('level', new ModelPipe({ type: asUint8() })) _level?: number,
    ) {}

    @Get('whole/:per_page/:term')
    whole(@Param() _filter: Filter, @Query(new ModelPipe({ type: asRecord(Number) })) _query: object) {}

    @Get('size')
    size(@Query('size') _size: Size) {}

    @Get('rows')
    @UseInterceptors(new ModelInterceptor({ as: [Author] }))
    @ApiOkResponse({ description: 'All' })
    rows() {}

    @Delete('gone')
    @HttpCode(204)
    gone(): Author {
      return new Author();
    }

    @Get('plugin') async plugin() {}

    static _OPENAPI_METADATA_FACTORY() {
      return { plugin: { type: Author } };
    }
  }

  let paths: any;
  beforeAll(async () => ({ paths } = await documentOf(Routes)));
  const authors = { type: 'array', items: ref('Author') };

  it('get one parameter for each field of a query or path', () => {
    expect(paths['/inherited'].get.parameters).toMatchObject([
      { name: 'per_page', in: 'query', required: false, description: 'Rows', schema: { maximum: 50 } },
      { name: 'term', in: 'query', required: true, schema: { type: 'string' } },
    ]);
    expect(paths['/stated'].post.parameters.map(({ name }: any) => name)).toEqual(['x-trace', 'per_page', 'term']);
    expect(paths['/whole/{per_page}/{term}'].get.parameters).toMatchObject([
      { name: 'per_page', in: 'path', required: true },
      { name: 'term', in: 'path', required: true },
      { in: 'query', explode: true, schema: { additionalProperties: { type: 'number' } } },
    ]);
  });

  it('list the values of an @Enum parameter', () => {
    expect(paths['/size'].get.parameters).toMatchObject([{ name: 'size', schema: { enum: ['SMALL'] } }]);
  });

  it("join a pipe's type with what the route declares", () => {
    expect(paths['/list'].post.requestBody.description).toBe('Some authors');
    expect(json(paths['/list'].post.requestBody)).toEqual(authors);
    expect(json(paths['/stated'].post.requestBody)).toEqual(authors);
    expect(json(paths['/own'].post.requestBody)).toEqual({ type: 'string', format: 'binary' });
    expect(paths['/single/{id}'].get.parameters).toMatchObject([
      { name: 'id', schema: { type: 'number' } },
      { name: 'level', required: false, schema: { type: 'integer', maximum: 255 } },
    ]);
  });

  it('get responses from decorators, interceptors and the plugin', () => {
    expect(json(paths['/stated'].post.responses[200])).toEqual({ anyOf: [ref('Author'), ref('Filter')] });
    expect(paths['/rows'].get.responses[200].description).toBe('All');
    expect(json(paths['/rows'].get.responses[200])).toEqual(authors);
    expect(json(paths['/rows'].get.responses[409])).toEqual(ref('Filter'));
    expect(json(paths['/plugin'].get.responses[200])).toEqual(ref('Author'));
    expect(paths['/gone'].delete.responses[204]).toEqual({ description: '' });
  });
});
