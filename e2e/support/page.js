import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

/** Waits until a reading is as expected, and fails with the last one if it never is. */
export async function eventually(read, expected) {
  const deadline = Date.now() + 15_000;
  while (!isDeepStrictEqual(await read(), expected) && Date.now() < deadline) {
    await sleep(50);
  }
  assert.deepEqual(await read(), expected);
}

/** Adds to a list what a page's policy refuses, and the errors that nothing catches. */
export async function watchForTrouble(page, trouble) {
  page.on('pageerror', (error) => trouble.push(error.message));
  // Angular's error handler writes what it catches to the console, after the word ERROR.
  page.on('console', (message) => message.text().startsWith('ERROR') && trouble.push(message.text()));
  await page.exposeFunction('reportViolation', (blocked) => trouble.push(`The policy refused ${blocked}`));
  await page.addInitScript(() => {
    globalThis.addEventListener('securitypolicyviolation', (event) => globalThis.reportViolation(event.blockedURI));
  });
}

/** Enters texts into the inputs with these labels. */
export async function type(area, values) {
  for (const [label, text] of Object.entries(values)) {
    await area.getByLabel(label, { exact: true }).and(area.locator('input')).fill(text);
  }
}

export const press = (area, name) => area.getByRole('button', { name, exact: true }).click();

/** Expects each input of an area to show this, as "label: value". */
export function showsValues(area, expected) {
  // An input that was removed since it was found has no label.
  const valuesOf = (inputs) => inputs.map((input) => `${input.labels[0]?.textContent}: ${input.value}`);
  return eventually(() => area.locator('input, select').evaluateAll(valuesOf), expected);
}

/** Expects an area's messages, each after the label of the invalid input that a screen reader ties it to. */
export function showsMessages(area, expected) {
  const withLabels = (alerts) =>
    alerts.map(({ ownerDocument, parentElement, textContent }) => {
      const input = ownerDocument.querySelector(`[aria-invalid="true"][aria-describedby="${parentElement.id}"]`);
      return input ? `${input.labels[0].textContent}: ${textContent}` : textContent;
    });
  return eventually(() => area.getByRole('alert').evaluateAll(withLabels), expected);
}

/** Expects the errors of an area's Material fields, each after the label of the input that is described by it. */
export function showsMaterialErrors(area, expected) {
  const withLabels = (errors) =>
    errors.map(({ ownerDocument, id, textContent }) => {
      const input = ownerDocument.querySelector(`[aria-describedby~="${id}"]`);
      return `${input?.labels[0].textContent.trim()}: ${textContent}`;
    });
  return eventually(() => area.locator('mat-error').evaluateAll(withLabels), expected);
}
