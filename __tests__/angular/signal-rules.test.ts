import { messagesOf, useSignalForms } from './signal-app';
import { disabled, submit } from '@angular/forms/signals';
import { DefinitionError, invariant, property, valid } from 'modelith';
import { applyIssues, validateModel } from 'modelith/angular';

const { formOf, leave, settled } = useSignalForms();

class Pet {
  @property({ label: 'Pet', name: 'pet_name', valid: valid.length(2) }) name!: string;
}

const isFree = valid.async((_name, _label, value, { context }) => context(value));

@invariant((signup: Signup) => signup.name !== 'root', { message: 'Not for robots' })
class Signup {
  @property({ label: 'Email', name: 'e_mail', valid: [valid.email(), isFree] }) email!: string;
  @property('Name') name!: string;
  @property({ label: 'Age', optional: true, valid: valid.min(18) }) age?: number;
  @property({ label: 'Pets', type: [Pet] }) pets: Pet[] = [];
}

const good = () => ({ email: 'ida@example.com', name: 'Ida', age: 30 as number | null, pets: [{ name: 'Rex' }] });
const lookUp = () => jest.fn(async (email: string) => (email.startsWith('taken') ? ['That email is taken'] : []));

const signupForm = (changes = {}, context: unknown = lookUp()) =>
  formOf({ ...good(), ...changes }, (path) => validateModel(path, Signup, { context }));

describe('validateModel', () => {
  it('shows a synchronous issue at once, and stops submit, although the class has an async rule', async () => {
    const context = lookUp();
    const form = signupForm({ email: 'ida@' }, context);
    expect(form.email().errors()).toMatchObject([{ kind: 'email', message: 'Email should be an email address' }]);
    const action = jest.fn();
    await submit(form, action);
    await settled();
    expect([action.mock.calls, context.mock.calls]).toEqual([[], []]);
  });

  it('checks rows that are added later, under their own labels', () => {
    const form = signupForm();
    form.pets().value.update((pets) => [{ name: '' }, ...pets, { name: 'x' }]);
    const messages = [...form.pets].map((pet) => messagesOf(pet.name));
    expect(messages).toEqual([['Pet is required'], [], ['Pet should have at least 2 characters']]);
  });

  it('puts an invariant on the form', () => {
    expect(messagesOf(signupForm({ name: 'root' }))).toEqual(['Not for robots']);
  });

  it.each([null, NaN, ''])('takes a cleared optional input as missing: %p', async (age) => {
    const form = signupForm({ age });
    await settled();
    expect(form().valid()).toBe(true);
  });

  it('reports on the form what a disabled or absent field cannot show', () => {
    const form = formOf({ email: 'ida@' }, (path) => {
      disabled(path.email);
      validateModel(path, Signup);
    });
    expect(messagesOf(form)).toEqual(['Email should be an email address', 'Name is required']);
  });

  it('checks a part of a larger form, while that is there', () => {
    const form = formOf({ pet: { name: '' } as Pet | null }, (path) => validateModel(path.pet, Pet));
    expect(form().errorSummary()).toMatchObject([{ message: 'Pet is required' }]);
    form.pet().value.set(null);
    expect(form().valid()).toBe(true);
  });

  it('leaves the form invalid if a synchronous rule throws', () => {
    class Odd {
      @property({ valid: valid.lambda((text) => JSON.parse(text)) }) text!: string;
    }
    const form = formOf({ text: '{' }, (path) => validateModel(path, Odd));
    expect(messagesOf(form)).toEqual(['The form could not be checked']);
  });

  it('needs a class that modelith knows, and a type for each field', () => {
    class Vague {
      @property() things!: string[];
    }
    expect(() => formOf({}, (path) => validateModel(path, class {}))).toThrow('validateModel takes a class');
    expect(() => messagesOf(formOf({ things: [] }, (path) => validateModel(path, Vague)))).toThrow(DefinitionError);
  });
});

describe('async rules in a signal form', () => {
  it('run although another field is invalid, and hold up their own field only', async () => {
    const form = signupForm({ email: 'taken@example.com', name: '' });
    expect([form.email().pending(), form.age().pending(), form.name().invalid()]).toEqual([true, false, true]);
    await settled();
    expect(messagesOf(form.email)).toEqual(['That email is taken']);
  });

  it('run again only when their own field changes', async () => {
    const context = lookUp();
    const form = signupForm({}, context);
    await settled();
    form.name().value.set('Eva');
    expect(form().valid()).toBe(true);
    await settled();
    form.email().value.set('eva@example.com');
    await settled();
    expect(context.mock.calls).toEqual([['ida@example.com'], ['eva@example.com']]);
  });

  it('ignore a late answer about an earlier value', async () => {
    const answers: ((messages: string[]) => void)[] = [];
    const form = signupForm({}, () => new Promise((resolve) => answers.push(resolve)));
    await settled();
    form.email().value.set('eva@example.com');
    await settled();
    answers[1]([]);
    answers[0](['Too late']);
    await settled();
    expect(form().valid()).toBe(true);
  });

  it('end with the injector of their form', async () => {
    const context = lookUp();
    const form = signupForm({}, context);
    await settled();
    leave();
    form().value.set({ ...good(), email: 'eva@example.com', pets: [] });
    await settled();
    expect(context.mock.calls).toEqual([['ida@example.com']]);
  });

  it('run for rows that are added, and end with rows that are removed', async () => {
    class Team {
      @property({ type: [Signup] }) members!: Signup[];
    }
    const context = lookUp();
    const form = formOf({ members: [good()] }, (path) => validateModel(path, Team, { context }));
    await settled();
    form.members().value.update((members) => [{ ...good(), email: 'taken@example.com' }, ...members]);
    await settled();
    expect([...form.members].map(({ email }) => messagesOf(email))).toEqual([['That email is taken'], []]);
    form.members().value.update((members) => members.slice(1));
    await settled();
    expect([form().valid(), context.mock.calls.length]).toEqual([true, 2]);
  });

  it('leave their field invalid if they throw', async () => {
    const form = signupForm({}, () => Promise.reject(new Error('offline')));
    await settled();
    expect([messagesOf(form.email), form().invalid()]).toEqual([['Email could not be checked'], true]);
  });
});

describe('applyIssues on a signal form', () => {
  const issues = [
    { path: ['e_mail'], code: 'banned', message: 'Email is banned' },
    { path: ['pets', 1, 'pet_name'], code: 'twice', message: 'Pets[1].Pet is named twice' },
  ];
  const twoPets = () => signupForm({ pets: [{ name: 'Rex' }, { name: 'Rex' }] });

  it('puts each on its field, through wire names and rows, until that field changes', async () => {
    const form = twoPets();
    expect(applyIssues(form, issues)).toBe(true);
    form.name().value.set('Eva');
    form.pets().value.update((pets) => pets.slice(1));
    expect([messagesOf(form.email), form.email().touched()]).toEqual([['Email is banned'], true]);
    expect(form.pets[0].name().errors()).toMatchObject([{ kind: 'twice', message: 'Pet is named twice' }]);
    form.pets[0].name().value.set('Tom');
    form.email().value.set('eva@example.com');
    await settled();
    expect(form().valid()).toBe(true);
  });

  it('replaces the last answer, although one of its rows is gone, and puts the rest on the form', () => {
    const form = twoPets();
    applyIssues(form, issues);
    form.pets().value.set([]);
    applyIssues(form, issues.slice(1));
    expect([messagesOf(form.email), messagesOf(form)]).toEqual([[], ['Pets[1].Pet is named twice']]);
  });

  it('finds the fields of a form that is disabled while it is sent', async () => {
    const form = formOf(good(), (path) => {
      disabled(path, ({ state }) => state.submitting());
      validateModel(path, Signup, { context: lookUp() });
    });
    await submit(form, async () => void applyIssues(form, issues.slice(0, 1)));
    expect([messagesOf(form), messagesOf(form.email)]).toEqual([[], ['Email is banned']]);
  });

  it('needs validateModel', () => {
    const form = formOf(good(), () => {});
    expect(() => applyIssues(form, issues)).toThrow('applyIssues takes a signal form that validateModel checks');
  });
});
