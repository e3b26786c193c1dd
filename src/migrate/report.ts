import type { Finish } from './finish/finish';
import type { Outcome, Remark } from './migrate';

const MANUAL = 'node_modules/modelith/docs/class-validator.md';

/** How many causes a short report lists, so that it fits on a screen. */
const MOST_CAUSES = 5;

const MANUAL_SWAP = [
  "    ModelithModule.forRoot({ unchecked: 'warn', fallback: { pipe: yourPipe, interceptor: yourSerializer } })",
];

/** What the user asked for. */
export interface Manner {
  isWritten: boolean;
  isVerbose: boolean;
}

const counted = (count: number, noun: string, plural = `${noun}s`): string => `${count} ${count === 1 ? noun : plural}`;

const section = (title: string, lines: string[]): string[] =>
  lines.length ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

/** The remarks of each text, the commonest first. */
function grouped(remarks: Remark[]): Remark[][] {
  const texts = [...new Set(remarks.map(({ text }) => text))];
  const groups = texts.map((text) => remarks.filter((remark) => remark.text === text));
  return groups.sort((a, b) => b.length - a.length);
}

const countLine = (group: Remark[]): string => `${String(group.length).padStart(4)}  ${group[0].text}`;

const placeLine = ({ place, subject, text, detail }: Remark): string =>
  `${place}  ${[subject, text, detail].filter(Boolean).join(': ')}`;

/** The causes by their counts, and then the places: all of them, or one for each cause that is shown. */
function causesAndPlaces(title: string, remarks: Remark[], isVerbose: boolean): string[] {
  const groups = grouped(remarks);
  const shown = isVerbose ? groups : groups.slice(0, MOST_CAUSES);
  const others = groups.slice(shown.length).flat();
  const rest = others.length ? [`${String(others.length).padStart(4)}  other causes`] : [];
  const isShort = !isVerbose && remarks.length > MOST_CAUSES;
  const places = isShort ? shown.map(([first]) => first) : groups.flat();
  return [
    ...section(title, [...shown.map(countLine), ...rest]),
    ...section(isShort ? 'One place for each (--verbose lists all):' : 'Places:', places.map(placeLine)),
  ];
}

function moduleLines({ module }: Outcome): string[] {
  if (!module) {
    return [];
  }
  if (module.isInstalled) {
    return ['', `ModelithModule is installed at ${module.place}. ${module.text}`];
  }
  return [
    '',
    `ModelithModule is not installed, since ${module.text} (${module.place}).`,
    "Your own pipes check the converted classes. For modelith's speed, see step 4 of the manual, and import:",
    ...MANUAL_SWAP,
  ];
}

/** What the command prints. */
export function reportOf(outcome: Outcome, { isWritten, isVerbose }: Manner): string {
  const { changes, converted, partly, derived, left, notes } = outcome;
  const total = converted + left.length;
  if (!total && !changes.length) {
    return 'No class is left that has decorators of class-validator or class-transformer. Nothing to do.';
  }
  const share = `${converted} of ${counted(total, 'class', 'classes')}`;
  const advice = [
    '',
    `What clients may notice: ${MANUAL}#what-your-clients-will-notice`,
    ...(outcome.hasModelith ? [] : ["The converted code needs modelith among the project's dependencies."]),
    isWritten ? 'Run your formatter and your tests.' : 'Nothing was changed. Add --write to do it.',
  ];
  return [
    `${isWritten ? 'Converted' : 'Would convert'} ${share} in ${counted(changes.length, 'file')}; ${left.length} left.`,
    ...(partly ? [`${partly} of the converted keep some fields with class-validator, such as inherited ones.`] : []),
    ...(derived ? [`${derived} more have no decorators of their own, and keep Nest's mapped type or a mixin.`] : []),
    ...causesAndPlaces('Classes left, by cause:', left, isVerbose),
    ...section(`Fields to look at${isVerbose ? '' : ' (--verbose lists them)'}:`, grouped(notes).map(countLine)),
    ...section('The fields:', isVerbose ? grouped(notes).flat().map(placeLine) : []),
    ...section(isWritten ? 'Changed:' : 'Would change:', isVerbose ? changes.map(({ name }) => name) : []),
    ...moduleLines(outcome),
    ...(changes.length ? advice : []),
  ].join('\n');
}

/** What `--finish` prints. */
export function finishReportOf({ changes, bridged, obstacles }: Finish, { isWritten, isVerbose }: Manner): string {
  if (obstacles.length) {
    const opening = `Nothing was removed: ${counted(obstacles.length, 'thing is', 'things are')} in the way.`;
    return [opening, ...causesAndPlaces('In the way, by cause:', obstacles, isVerbose)].join('\n');
  }
  const uninstall = 'Nothing uses the two libraries now: npm uninstall class-validator class-transformer';
  if (!changes.length) {
    return `No class is marked @bridged().\n${uninstall}`;
  }
  const removed = `@bridged() from ${counted(bridged, 'class', 'classes')} in ${counted(changes.length, 'file')}.`;
  return isWritten
    ? `Removed ${removed}\n${uninstall}`
    : `Would remove ${removed}\nNothing was changed. Add --write to do it.`;
}
