import { load, ModelError, property } from 'modelith';
import {
  type ApiRequest,
  Data,
  fetchTransport,
  Get,
  Params,
  Post,
  RequestBuilder,
  UrlParam,
  Validator,
} from 'modelith/app';
import { useServer } from './test-server';

class Member {
  @property({ readOnly: true }) id!: bigint;
  @property({ name: 'joined_on' }) joinedOn!: Date;
  @property({ writeOnly: true }) pinHash!: string;
  @property({ optional: true }) points?: number;
}

const server = useServer();

@RequestBuilder({ endpoint: '/members', apiServiceName: 'send' })
class Members {
  send = (request: ApiRequest): unknown => fetchTransport({ baseUrl: server.baseUrl })(request);
  @Get('', { returns: [Member] }) list(@Params _like?: Member): any {}
  @Get('{id}', { returns: () => Member }) one(@UrlParam('id') _id: unknown): any {}
  @Post() add(@Data _member: unknown, @Data('sponsors') _sponsors?: Member[]): any {}
}

const member = load(Member, { joined_on: '2030-01-01', pinHash: 'secret' });
const wire = { joined_on: '2030-01-01T00:00:00.000Z' };
const replyWith = (fields: string) => server.reply(200, 'application/json', `{"joined_on":"2030-01-01",${fields}}`);

it('dumps models in the body and the query', async () => {
  const members = new Members();
  await members.add(member);
  await members.add(member, [member]);
  server.reply(200, 'application/json', '[]');
  await members.list(member);
  const [alone, merged, query] = server.received;
  expect([JSON.parse(alone.body), JSON.parse(merged.body)]).toEqual([wire, { ...wire, sponsors: [wire] }]);
  expect(decodeURIComponent(query.url)).toBe(`/members?joined_on=${wire.joined_on}`);
});

it('sends the aliases and kept keys of validated data', async () => {
  class Entry {
    @Validator.Decorators.Property('full_name') name?: string;
  }
  await new Members().add(Validator.validateByClass({ name: 'Ann', id: 1 }, Entry).validated);
  expect(server.received[0].body).toBe('{"full_name":"Ann","id":1}');
});

it('sends nothing that JSON would change', () => {
  expect(() => new Members().add({ points: NaN })).toThrow(/points should be a value that JSON can hold/);
});

it('loads the reply as output, with 64-bit integers exact', async () => {
  replyWith('"id":9007199254740993,"points":100000000000000000000');
  const loaded = await new Members().one('a/b');
  expect(loaded).toBeInstanceOf(Member);
  expect([loaded.id, loaded.points, loaded.joinedOn]).toEqual([9007199254740993n, 1e20, member.joinedOn]);
  expect(server.received[0].url).toBe('/members/a%2Fb');
});

it('rejects a reply that does not fit, and passes an HTTP error on', async () => {
  replyWith('"id":1,"points":9007199254740993');
  await expect(new Members().one(1)).rejects.toThrow('points should be a number that is not too large');
  server.reply(204);
  await expect(new Members().list()).rejects.toThrow(ModelError);
  server.reply(404, 'text/plain', 'No such member');
  await expect(new Members().one(1)).rejects.toMatchObject({ status: 404, body: 'No such member' });
});

it('reads JSON in a stated charset, and refuses damaged UTF-8', async () => {
  const latin = Uint8Array.of(0x22, 0xe9, 0x22);
  server.reply(200, 'application/json; charset=latin1', latin);
  expect(await new Members().add({})).toBe('é');
  server.reply(200, 'application/json', latin);
  await expect(new Members().add({})).rejects.toThrow('UTF-8');
});

it('loads a synchronous answer at once, and names the fix for an Observable or an undefined type', () => {
  const members = new Members();
  members.send = () => [{ ...wire, id: 1 }];
  expect(members.list()[0]).toBeInstanceOf(Member);
  members.send = () => ({ subscribe() {} });
  expect(() => members.list()).toThrow('Members.list: returns needs a value or a promise');
  expect(() => Get('', { returns: undefined })(members, 'late', { value() {} })).toThrow(
    'Members.late: returns is undefined',
  );
});
