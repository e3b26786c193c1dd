import '@angular/compiler';
import { ModelError, property, valid } from 'modelith';
import { loadAs } from 'modelith/angular';
import { firstValueFrom, of } from 'rxjs';

class Member {
  @property({ readOnly: true }) id!: bigint;
  @property({ writeOnly: true }) password!: string;
  @property({ name: 'e_mail', valid: valid.async(async () => ['is taken']) }) email!: string;
}

describe('loadAs', () => {
  it('takes readOnly fields, and skips writeOnly ones and async rules', async () => {
    const [member] = await firstValueFrom(of([{ id: '7', e_mail: 'a', password: 'p' }]).pipe(loadAs([Member])));
    expect(member).toBeInstanceOf(Member);
    expect({ ...member }).toEqual({ id: 7n, email: 'a' });
  });

  it('errors the stream with a ModelError', async () => {
    const error = await firstValueFrom(of({ e_mail: 1 }).pipe(loadAs(Member))).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ModelError);
    expect(error.errors).toEqual(['id is required', 'e_mail should be a string']);
  });

  it("takes load's options", async () => {
    expect(await firstValueFrom(of('4').pipe(loadAs(Number, { coerce: true })))).toBe(4);
  });
});
