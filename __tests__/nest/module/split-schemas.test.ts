import { Body, Controller, DefaultValuePipe, Get, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiProperty, ApiResponse } from '@nestjs/swagger';
import { asAny, asArray, asFile, property } from 'modelith';
import { documentModels, type ModelithAsyncOptions, ModelithModule, ModelPipe, Returns } from 'modelith/nest';
import { createApp, documentIn, jsonOf, ref, type Setup, taking } from '../../support/nest-app';

class Skill {
  @property() name!: string;
}

class User {
  @property({ readOnly: true }) id!: string;
  @property() fullName!: string;
  @property({ writeOnly: true }) password!: string;
  @property({ groups: ['admin'] }) phone!: string;
  @asArray(Skill) skills: Skill[] = [];
}

class Login {
  @property() token!: string;
}

@Controller()
class Users {
  @Post() @Returns(User) add(@Body() _user: User) {}
  @Post('login') login(@Body() _login: Login) {}
  @Get('admin') @Returns(User, { groups: ['admin'] }) admin() {}
}

const documentOf = async (setup?: Setup) => documentIn((await createApp([Users], setup)).app);
const shapeOf = ({ properties, required }: any) => [Object.keys(properties), required];

describe('splitSchemas', () => {
  it.each<[string, Setup]>([
    ['of the module', { options: { splitSchemas: true, unknown: 'reject' } }],
    ['of documentModels', { options: false, prepare: (app) => documentModels(app, { splitSchemas: true }) }],
  ])('%s gives a class that goes both ways a schema for each', async (_whose, setup) => {
    const { paths, schemas } = await documentOf(setup);
    const { requestBody, responses } = paths['/'].post;
    expect([jsonOf(requestBody), jsonOf(responses[201])]).toEqual([ref('UserInput'), ref('User')]);
    expect(shapeOf(schemas.UserInput)).toEqual([
      ['fullName', 'password', 'skills'],
      ['fullName', 'password'],
    ]);
    expect(shapeOf(schemas.User)).toEqual([
      ['id', 'fullName', 'skills'],
      ['id', 'fullName', 'skills'],
    ]);
    expect([schemas.UserInput, schemas.User].map(({ properties }) => properties.skills.items)).toEqual([
      ref('SkillInput'),
      ref('Skill'),
    ]);
    expect(jsonOf(paths['/login'].post.requestBody)).toEqual(ref('Login'));
    expect(jsonOf(paths['/admin'].get.responses[200])).toEqual(ref('User_admin'));
  });

  it.each<[any, string]>([
    [{ splitSchemas: 'yes' }, 'true or false'],
    [{ documentedGroups: 'admin' }, 'a list of names'],
  ])('refuses %j', (options, message) => expect(documentOf({ options })).rejects.toThrow(message));
});

it('documentedGroups shows the fields that a function may add, as optional', async () => {
  const { schemas } = await documentOf({ options: { groups: () => [], documentedGroups: ['admin'] } });
  expect(shapeOf(schemas.User)).toEqual([
    ['id', 'fullName', 'password', 'phone', 'skills'],
    ['id', 'fullName', 'password'],
  ]);
});

it("the keys of @Body('key') make one body", async () => {
  @Controller()
  class Keys {
    @Post() add(
      @Body('skill') _skill: Skill,
      @Body('note') _note: string,
      @Body('login', new DefaultValuePipe({})) _login: Login,
    ) {}
    @Post('scan') scan(@Body('scan', new ModelPipe({ type: asFile() })) _scan: File) {}
  }
  const { paths } = documentIn((await createApp([Keys])).app);
  expect(jsonOf(paths['/'].post.requestBody)).toEqual({
    type: 'object',
    properties: { skill: ref('Skill'), note: { type: 'string' }, login: ref('Login') },
    required: ['skill'],
  });
  expect(Object.keys(paths['/scan'].post.requestBody.content)).toEqual(['multipart/form-data']);
});

it('a field that takes anything has the primitive type of its @ApiProperty', async () => {
  class Loose {
    @ApiProperty() @asAny() when!: Date;
    @ApiProperty({ type: () => [Number] }) @asAny() counts!: number[];
    @ApiProperty({ type: 'integer' }) @asAny() size!: number;
    @ApiProperty() @asAny() other!: object;
  }
  expect(documentIn((await createApp([taking(Loose)])).app).schemas.Loose.properties).toMatchObject({
    when: { type: 'string', format: 'date-time' },
    counts: { type: 'array', items: { type: 'number' } },
    size: { type: 'integer' },
    other: expect.not.objectContaining({ type: expect.anything() }),
  });
});

it('no schema is built until Swagger asks, and what a library adds until then is kept', async () => {
  class Late {
    @property() name!: string;
  }
  @Controller()
  class Lazy {
    @Get() @Returns(Late) get() {}
  }
  const { app } = await createApp([Lazy]);
  await app.init();
  expect(Reflect.getMetadata('swagger/apiSchema', Late)).toBeUndefined();
  ApiResponse({ status: 401 })(Lazy.prototype, 'get', Object.getOwnPropertyDescriptor(Lazy.prototype, 'get')!);
  const { paths, schemas } = documentIn(app);
  expect([Object.keys(paths['/'].get.responses), schemas.Late.required]).toEqual([['200', '401'], ['name']]);
});

describe('in preview mode', () => {
  async function previewOf(useFactory: ModelithAsyncOptions['useFactory'], preview = true) {
    @Module({ imports: [ModelithModule.forRootAsync({ useFactory })], controllers: [Users] })
    class Root {}
    const warnings: string[] = [];
    const logger = { log() {}, error() {}, warn: (line: string) => warnings.push(line) };
    const app = await NestFactory.create(Root, { preview, logger, abortOnError: false });
    return { document: documentIn(app), warnings };
  }
  const failing = () => Promise.reject(new Error('No database'));

  it('the document is whole', async () => {
    const options = { naming: 'LOWER_UNDERSCORE' } as const;
    expect((await previewOf(() => options)).document).toEqual(await documentOf({ options }));
  });

  it('a factory that fails is reported, and only there passed over', async () => {
    const { document, warnings } = await previewOf(failing);
    expect(document).toEqual(await documentOf());
    expect(warnings).toContainEqual(expect.stringMatching(/default options.*No database/));
    await expect(previewOf(failing, false)).rejects.toThrow('No database');
  });
});
