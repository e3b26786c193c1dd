import { Body, Controller, Get, Headers, Param, Post, Query, SerializeOptions, type Type } from '@nestjs/common';
import {
  ApiBadRequestResponse,
  ApiConsumes,
  ApiDefaultResponse,
  ApiExtraModels,
  ApiOkResponse,
  ApiProperty,
  getSchemaPath,
} from '@nestjs/swagger';
import { asArray, asFile, asLiteral, modelOptions, nullable, omitOf, optional, partialOf, property } from 'modelith';
import { documentModels, ModelPipe, Returns } from 'modelith/nest';
import { createApp, documentIn, jsonOf, ref, type Setup } from '../../support/nest-app';

const documentOf = async (controllers: Type[], setup?: Setup) => documentIn((await createApp(controllers, setup)).app);

class Place {
  @property() countryCode!: string;
}

class User {
  @property() name!: string;
  @property({ groups: ['admin'] }) phone!: string;
  @optional() @property() place?: Place;
}

const placesOf = (operation: any) => operation.parameters.map((each: any) => `${each.in} ${each.name}`).sort();

describe('the document under ModelithModule', () => {
  it('has what @Returns declares, under its status, and the 400', async () => {
    @Controller()
    class Users {
      @Post() @Returns([User], { status: 202 }) add(@Body() _user: User) {}
      @Get(':id') @Returns(User) get(@Param('id') _id: string) {}
      @Post('silent') @ApiBadRequestResponse({ description: 'No' }) silent(@Body() _user: User) {}
    }
    const { paths, schemas } = await documentOf([Users]);
    const { responses } = paths['/'].post;
    expect(Object.keys(responses)).toEqual(['202', '400']);
    expect(jsonOf(responses[202])).toEqual({ type: 'array', items: ref('User') });
    expect(jsonOf(responses[400])).toEqual(ref('ModelithBadRequest'));
    expect(Object.keys(schemas.ModelithBadRequest.properties)).toEqual(['statusCode', 'error', 'message', 'issues']);
    expect(Object.keys(paths['/{id}'].get.responses)).toEqual(['200']);
    expect(paths['/silent'].post.responses).toMatchObject({ 201: {}, 400: { description: 'No' } });
  });

  it("follows the module's naming, and has no 400 that exceptionFactory replaces", async () => {
    @Controller()
    class Places {
      @Post() add(@Body() _place: Place) {}
    }
    const options = { naming: 'LOWER_UNDERSCORE', exceptionFactory: () => new Error() } as const;
    const { paths, schemas } = await documentOf([Places], { options, prepare: documentModels });
    expect([schemas.Place.required, Object.keys(paths['/'].post.responses)]).toEqual([['country_code'], ['201']]);
  });

  it('shows a grouped field only to the routes that name its group', async () => {
    @Controller()
    class Users {
      @Get('plain') @Returns(User) plain() {}
      @Get('admin') @Returns(User, { groups: ['admin'] }) admin() {}
      @Post() add(@Body(new ModelPipe({ groups: ['admin'] })) _user: User) {}
    }
    const { paths, schemas } = await documentOf([Users]);
    expect([jsonOf(paths['/admin'].get.responses[200]), jsonOf(paths['/'].post.requestBody)]).toEqual([
      ref('User_admin'),
      ref('User_admin'),
    ]);
    expect([schemas.User.required, schemas.User_admin.required]).toEqual([['name'], ['name', 'phone']]);
    expect(schemas.User_admin.properties.place).toEqual(ref('Place'));
  });

  it('has deepObject for nested queries, headers, and a field named like a path parameter', async () => {
    class Search {
      @optional() @property() id?: number;
      @optional() @property() place?: Place;
      @asArray(String) tags: string[] = [];
    }
    @Controller()
    class Searches {
      @Get(':id') find(@Param('id') _id: string, @Query() _search: Search, @Headers() _place: Place) {}
      @Get('users/:id') user(@Param('id', { transform: () => new User() }) _user: User) {}
    }
    const { paths } = await documentOf([Searches]);
    const find = paths['/{id}'].get;
    expect(placesOf(find)).toEqual(['header countryCode', 'path id', 'query id', 'query place', 'query tags']);
    expect(find.parameters.filter((each: any) => each.style)).toMatchObject([{ name: 'place', style: 'deepObject' }]);
    expect(find.parameters.find((each: any) => each.in === 'path').schema).toEqual({ type: 'string' });
    expect(paths['/users/{id}'].get.parameters).toMatchObject([{ name: 'id', schema: { type: 'string' } }]);
  });

  it('has a multipart body where a model holds a file', async () => {
    class Upload {
      @asArray(asFile()) scans!: File[];
    }
    @Controller()
    class Uploads {
      @Post() add(@Body() _upload: Upload) {}
      @Post('stated') @ApiConsumes('multipart/mixed') stated(@Body() _upload: Upload) {}
    }
    const { paths, schemas } = await documentOf([Uploads]);
    expect(paths['/'].post.requestBody.content).toEqual({ 'multipart/form-data': { schema: ref('Upload') } });
    expect(Object.keys(paths['/stated'].post.requestBody.content)).toEqual(['multipart/mixed']);
    expect(schemas.Upload.properties.scans.items).toEqual({ type: 'string', format: 'binary' });
  });

  it("has the @ApiProperty of a mapped type's source", async () => {
    class Create {
      @ApiProperty({ format: 'uri', example: 'https://example.com' }) @property() link!: string;
      @ApiProperty({ example: 'Ida' }) @property() name!: string;
    }
    class Update extends partialOf(omitOf(Create, ['name'])) {}
    @Controller()
    class Links {
      @Post() update(@Body() _update: Update) {}
    }
    const { properties, required } = (await documentOf([Links])).schemas.Update;
    expect(properties).toEqual({ link: { type: 'string', format: 'uri', example: 'https://example.com' } });
    expect(required).toBeUndefined();
  });

  it('has what @ApiProperty adds', async () => {
    const severity = { enum: ['low', 'high'], enumName: 'Severity' };
    class Report {
      @ApiProperty({ format: 'uri', examples: ['https://example.com'] }) @property() link!: string;
      @ApiProperty(severity) @asLiteral('low', 'high') now!: string;
      @ApiProperty({ ...severity, isArray: true }) @asArray(String) before!: string[];
      @ApiProperty(severity) @nullable() @asLiteral('low', 'high') later!: string | null;
      @ApiProperty({ enum: ['a'] }) @property() kind!: string;
    }
    @Controller()
    class Reports {
      @Get() @Returns(Report) get() {}
    }
    const { schemas } = await documentOf([Reports]);
    expect(schemas.Severity).toEqual({ type: 'string', enum: ['low', 'high'] });
    expect(schemas.Report.properties).toMatchObject({
      link: { type: 'string', format: 'uri', examples: ['https://example.com'] },
      now: ref('Severity'),
      before: { items: ref('Severity') },
      later: { nullable: true, anyOf: [ref('Severity'), { enum: [null] }] },
      kind: { enum: ['a'] },
    });
  });

  it('resolves getSchemaPath of a renamed class, and keeps the success beside a default response', async () => {
    @modelOptions({ name: 'Failure' })
    class Problem {
      @property() title!: string;
    }
    @Controller()
    class Problems {
      @Get()
      @ApiExtraModels(Problem)
      @ApiDefaultResponse({ schema: { $ref: getSchemaPath(Problem) } })
      get(): Place {
        return new Place();
      }
    }
    const { paths, schemas } = await documentOf([Problems]);
    expect(jsonOf(paths['/'].get.responses[200])).toEqual(ref('Place'));
    expect(jsonOf(paths['/'].get.responses.default)).toEqual(ref('Problem'));
    expect(schemas.Problem.required).toEqual(['title']);
  });

  it('gives each of two controllers its own type for a handler that both inherit', async () => {
    class Base {
      @Get() get() {}
    }
    @Controller('users')
    @ApiOkResponse({ type: User })
    class Users extends Base {}
    @Controller('places')
    @SerializeOptions({ type: Place })
    class Places extends Base {}
    const { paths } = await documentOf([Users, Places]);
    expect(jsonOf(paths['/users'].get.responses[200])).toEqual(ref('User'));
    expect(jsonOf(paths['/places'].get.responses[200])).toEqual({
      anyOf: [ref('Place'), { type: 'array', items: ref('Place') }],
    });
  });
});
