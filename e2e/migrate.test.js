// The app in migrate/ is written for class-validator. The same requests go to it before and after the command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { start } from './support/api.js';
import { fromRoot } from './support/paths.js';

const member = { email: 'ida@example.com', password: 'blue paper moon', plan: 'free' };
const shown = { id: 1, e_mail: 'ida@example.com', handle: 'ida' };

const REFUSED = [
  { email: 'ida' },
  { email: undefined },
  { password: 'short' },
  { password: 12345678 },
  { plan: 'Free' },
  { plan: 'team' },
  { plan: 'team', company: 'x' },
  { age: 17 },
  { age: 18.5 },
  { age: 'old' },
  { joined: 'soon' },
  { pets: [{ name: '' }] },
  { pets: [{ name: 'a' }, { name: 'b' }, { name: 'c' }] },
  { pets: { name: 'Rex' } },
];

/** A copy of the app inside a host, whose packages it uses. */
function copyIn(host, name) {
  const folder = `${host}/build/migrate/${name}`;
  const { type } = JSON.parse(readFileSync(fromRoot(host, 'package.json'), 'utf8'));
  rmSync(fromRoot(folder), { recursive: true, force: true });
  cpSync(fromRoot('e2e/migrate'), fromRoot(folder, 'build/src'), { recursive: true });
  const settings = { extends: fromRoot('e2e/hosts/tsconfig.base.json'), include: ['build/src'] };
  writeFileSync(fromRoot(folder, 'package.json'), JSON.stringify({ type }));
  writeFileSync(fromRoot(folder, 'tsconfig.json'), JSON.stringify(settings));
  const run = (script, ...args) =>
    execFileSync(process.execPath, [fromRoot(host, 'node_modules', script), ...args], {
      cwd: fromRoot(folder),
      encoding: 'utf8',
    });
  return { folder, run };
}

function testRequests(current) {
  const post = (changes) => current().post('/members', { ...member, ...changes });
  const bodyOf = async (path) => (await current().get(path)).body;

  it('converts a body, and strips what has no rule', async () => {
    const sent = { email: 'Ida@Example.com', age: '30', joined: '2027-03-01', role: 'admin', extra: 1 };
    assert.deepEqual(await post({ ...sent, pets: [{ name: 'Rex', owner: 2 }] }), {
      status: 201,
      body: { ...member, age: 30, joined: 2027, pets: [{ name: 'Rex' }] },
    });
  });

  it('takes null for an optional field, and anything that a false condition guards', async () => {
    assert.deepEqual((await post({ age: null, company: 'x' })).body, { ...member, age: null, company: 'x' });
  });

  for (const changes of REFUSED) {
    it(`refuses ${Object.keys(changes)}: ${JSON.stringify(Object.values(changes))}`, async () => {
      assert.equal((await post(changes)).status, 400);
    });
  }

  it("keeps a rule's own message", async () => {
    assert.deepEqual((await post({ password: 'short' })).body.message, ['Choose a longer password']);
  });

  it('checks a partial class, and drops the field that it omits', async () => {
    const patch = (body) => current().patch('/members/7', body);
    assert.deepEqual((await patch({ age: 20, password: 'another one', role: 'admin' })).body, { id: 7, age: 20 });
    assert.equal((await patch({ email: 'ida' })).status, 400);
  });

  it('checks a list', async () => {
    assert.deepEqual((await current().post('/members/pets', [{ name: 'Rex', extra: 1 }])).body, [{ name: 'Rex' }]);
    assert.equal((await current().post('/members/pets', [{}])).status, 400);
  });

  it('reads a query', async () => {
    assert.deepEqual(await bodyOf('/members'), { limit: 10 });
    assert.deepEqual(await bodyOf('/members?limit=5&tags=a,b'), { limit: 5, tags: ['a', 'b'] });
    for (const query of ['?limit=51', '?limit=many', '?tags=a,1', '/one']) {
      assert.equal((await current().get(`/members${query}`)).status, 400, query);
    }
  });

  it('hides, renames and computes the fields of a response', async () => {
    assert.deepEqual(await bodyOf('/members/1'), shown);
    assert.deepEqual(await bodyOf('/members/1/staff'), { ...shown, note: 'Pays late' });
  });

  it('runs a custom async rule', async () => {
    assert.deepEqual((await current().post('/coupons', { code: 'NEW', extra: 1 })).body, { code: 'NEW' });
    assert.equal((await current().post('/coupons', { code: 'USED' })).status, 400);
  });

  it('hides the fields of both libraries in one response', async () => {
    assert.deepEqual(await bodyOf('/coupons'), [{ coupon: { worth: 2.5 }, owner: shown }]);
  });

  it('keeps what @ApiProperty says, also through a mapped type', async () => {
    const { CreateMember, UpdateMember } = (await bodyOf('/docs-json')).components.schemas;
    assert.equal(CreateMember.properties.email.example, 'ida@example.com');
    assert.equal(UpdateMember.properties.email.example, 'ida@example.com');
  });
}

for (const host of ['e2e/hosts/nest11', 'e2e/hosts/nest12']) {
  for (const stage of ['before', 'after']) {
    describe(`A class-validator app in ${host}, ${stage} modelith migrate`, () => {
      let api;
      let copy;
      let report;
      const migrate = () => copy.run('modelith/dist/migrate.js', 'migrate', '--write');
      before(async () => {
        copy = copyIn(host, stage);
        report = stage === 'after' && migrate();
        copy.run('typescript/bin/tsc');
        api = await start(`${copy.folder}/build/out/main.js`);
      });
      after(() => api?.stop());

      testRequests(() => api);

      if (stage === 'after') {
        it('has moved all but one class, and a second run changes nothing', () => {
          assert.match(report, /Converted 7 of 8 classes/);
          assert.match(report, /ModelithModule is installed/);
          assert.match(report, /coupons\.ts:\d+ +Coupon: a @Transform changes the value on the way out/);
          assert.doesNotMatch(
            readFileSync(fromRoot(copy.folder, 'build/src/members.dto.ts'), 'utf8'),
            /^ *@(Is|Type)/m,
          );
          assert.match(migrate(), /Converted 0 of 1 class in 0 files/);
        });
      }
    });
  }
}
