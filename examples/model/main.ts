// A club's member screen: read a page from a snake_case API, edit one member, validate and send.
import { ModelError } from 'modelith';
import { DefaultOptions } from 'modelith/model';
import { Member, Receipt } from './models';

DefaultOptions.set('assign', { convertNaming: true });
DefaultOptions.set('toJSON', { convertNaming: true, removeEmptyFields: true });

const response: unknown = {
  total_count: 2,
  total_pages: 1,
  page_index: 0,
  page_size: 20,
  content: [
    { id: '9007199254740993', full_name: ' Ada Byron ', email: 'ADA@example.org', plan: 'Y', joined_on: '2024-02-29' },
    { id: 2, full_name: 'Tom Reed', email: 'tom@example.org', plan: null },
  ],
};

const page = Member.createPage(response);
if (!page) {
  throw new Error('The response is no page');
}
const names = page.content.map((member) => `${member.fullName} (${member.plan.name})`);
console.log(`Page ${page.pageIndex + 1} of ${page.totalPages}: ${names.join(', ')}`);

const [original] = page.content;
const draft = original.clone();
draft.fullName = '  ';
draft.email = 'ada';
console.log(`Draft: ${draft.normalize().validate().errors.join('; ')}`);

draft.fullName = 'Ada King';
draft.email = original.email;
console.log(`Corrected: valid ${draft.validate().success}, same as the original ${draft.equals(original)}`);

try {
  draft.assign({ full_name: 'Somebody Else', joined_on: '2023-02-29' });
} catch (error) {
  if (!(error instanceof ModelError)) {
    throw error;
  }
  console.log(`Refused: ${error.message}; the draft still has ${draft.fullName}`);
}
console.log(`Sent: ${draft.toJsonString()}`);

const receipt = new Receipt({
  lines: [
    { text: 'Fee', cents: draft.plan.feeCents },
    { text: 'Locker', cents: 1500 },
  ],
});
console.log(`Receipt: ${receipt}`);
