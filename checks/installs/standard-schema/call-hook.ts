import { createElement } from 'react';
import { renderToString } from 'react-dom/server';

/** Calls a hook as a component does, and gives its result. */
export function callHook<T>(useHook: () => T): T {
  const results: T[] = [];
  function Component(): null {
    results.push(useHook());
    return null;
  }
  renderToString(createElement(Component));
  return results[0];
}
