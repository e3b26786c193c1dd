import type { Callable } from '../../support';

/** The class that a static method is called on, even if its constructor is private. */
export type ClassOf<T> = Callable & { prototype: T };

/** Takes what `unknown` takes. Unlike that, it absorbs no union member and wins no overload for an `any` argument. */
export type Anything = NonNullable<unknown> | null | undefined;
