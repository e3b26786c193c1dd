import { createApp, Entity, Inject, Store } from 'modelith/app';

const { Module, Controller, Service } = Entity.Decorators;

class Shelf extends Store.Common {}

@Service()
class Lending {
  constructor(readonly shelf: Shelf) {}
}

@Controller()
class Desk {
  constructor(readonly lending: Lending) {}
}

@Module()
class Library {
  constructor(
    readonly desk: Desk,
    readonly shelf: Shelf,
  ) {}
}

/** Applies `@Inject` as a compiler without metadata does. */
function inject(target: object, ...types: (() => any)[]) {
  types.forEach((type, index) => Inject(type)(target, undefined, index));
}

describe('createApp', () => {
  it('builds constructor parameters, with one instance of each class', () => {
    const { root, get } = createApp(Library);
    expect(root).toBeInstanceOf(Library);
    expect(root.desk.lending.shelf).toBe(root.shelf);
    expect(get(Lending)).toBe(root.desk.lending);
    expect(get(Library)).toBe(root);
    expect(root.shelf.get()).toEqual({});
  });

  it('shares nothing between apps', () => {
    expect(createApp(Library).root.shelf).not.toBe(createApp(Library).root.shelf);
  });

  it('builds a class outside the graph on first use', () => {
    @Service()
    class Audit {
      constructor(readonly shelf: Shelf) {}
    }
    const app = createApp(Library);
    expect(app.get(Audit).shelf).toBe(app.root.shelf);
    expect(app.get(Audit)).toBe(app.get(Audit));
  });

  it('keeps two classes of one name apart', () => {
    const [First, Second] = [1, 2].map(() => class Twin {});
    const app = createApp(Library);
    expect(app.get(First)).toBeInstanceOf(First);
    expect(app.get(Second)).toBeInstanceOf(Second);
  });

  it('hands out overrides, for abstract and built-in classes too, and never builds them', () => {
    abstract class Clock {
      constructor() {
        throw new Error('built');
      }
    }
    @Service()
    class Fines {
      constructor(
        readonly clock: Clock,
        readonly rates: Map<string, number>,
      ) {}
    }
    const [clock, rates] = [{}, new Map()];
    const { root } = createApp(Fines, {
      overrides: [
        [Clock, clock],
        [Map, rates],
      ],
    });
    expect(root.clock).toBe(clock);
    expect(root.rates).toBe(rates);
  });

  it('prefers @Inject to metadata, and needs no metadata', () => {
    @Service()
    class ByInterface {
      constructor(@Inject(() => Shelf) readonly source: { get(): object }) {}
    }
    class Bare {
      constructor(
        readonly a: unknown,
        readonly b: unknown,
      ) {}
    }
    inject(
      Bare,
      () => ByInterface,
      () => Shelf,
    );
    const { root } = createApp(Bare);
    expect((root.a as ByInterface).source).toBe(root.b);
    expect(root.b).toBeInstanceOf(Shelf);
  });

  it('leaves a default value to a parameter that it cannot build', () => {
    @Service()
    class Pager {
      constructor(
        readonly shelf: Shelf,
        readonly size: number = 20,
      ) {}
    }
    expect(createApp(Pager).root).toMatchObject({ shelf: expect.any(Shelf), size: 20 });
  });

  it("uses a parent's parameters only when the constructor is inherited", () => {
    class Inherits extends Lending {}
    class Forwards extends Lending {
      constructor(...args: [Shelf]) {
        super(...args);
      }
    }
    class Named {
      constructor(readonly name: string) {}
    }
    class Supplies extends Named {
      constructor() {
        super('own');
      }
    }
    class Cache extends Map {}
    const app = createApp(Library);
    expect(app.get(Inherits).shelf).toBe(app.root.shelf);
    expect(app.get(Forwards).shelf).toBe(app.root.shelf);
    expect(app.get(Supplies).name).toBe('own');
    expect(app.get(Cache).size).toBe(0);
    expect(() => app.get(class Lacks extends Named {})).toThrow('parameter 1 of Lacks has no known type');
  });
});

describe('errors show the chain', () => {
  class Top {
    constructor(readonly next: unknown) {}
  }
  const failure = (type: () => any) => () => {
    inject(Top, type);
    return createApp(Top);
  };

  it('for a cycle', () => {
    class Hen {}
    class Egg {}
    inject(Hen, () => Egg);
    inject(Egg, () => Hen);
    expect(failure(() => Hen)).toThrow('Cannot build Top -> Hen -> Egg -> Hen: the dependencies form a cycle');
  });

  it('for a primitive or an interface', () => {
    @Service()
    class Mailer {
      constructor(
        readonly shelf: Shelf,
        readonly host: string,
      ) {}
    }
    expect(failure(() => Mailer)).toThrow(/Top -> Mailer: constructor parameter 2 of Mailer .* String.*@Inject/);
  });

  it('for an undecorated class, and a class that is not loaded yet', () => {
    class Plain {
      constructor(readonly shelf: Shelf) {}
    }
    expect(failure(() => Plain)).toThrow('Top -> Plain: constructor parameter 1 of Plain has no known type');
    expect(failure(() => undefined)).toThrow('import cycle');
  });

  it('for a constructor that throws, after which the app still works', () => {
    const cause = new Error('no disk');
    let fails = true;
    const [Flaky] = [
      class {
        constructor() {
          if (fails) {
            throw cause;
          }
        }
      },
    ];
    const app = createApp(Library);
    const message = expect.stringMatching(/^Cannot build \(unnamed class\): .* threw Error: no disk/);
    expect(() => app.get(Flaky)).toThrow(expect.objectContaining({ name: 'DefinitionError', message, cause }));
    fails = false;
    expect(app.get(Flaky)).toBeInstanceOf(Flaky);
  });
});

it('names the fix for a wrong declaration', () => {
  expect(() => createApp(undefined as any)).toThrow('builds classes, and was given undefined');
  expect(() => createApp(Library, { overrides: [Shelf, {}] as any })).toThrow('[Class, instance] pairs');
  expect(() => Inject(Shelf as any)).toThrow('@Inject(() => TheClass)');
  expect(() => Inject(() => Shelf)(Desk.prototype, 'open', 0)).toThrow('constructor parameter, not on open');
  expect(() => (Inject(() => Shelf) as any)(Desk)).toThrow('not on a class');
  expect(() => (Service() as any)(Desk, { kind: 'class', name: 'Desk' })).toThrow('experimentalDecorators');
});
