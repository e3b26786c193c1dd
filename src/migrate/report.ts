import type { Left, Outcome } from './migrate';

const MANUAL = 'node_modules/modelith/docs/class-validator.md#what-your-clients-will-notice';

const MANUAL_SWAP = [
  'To move the classes of routes, put this in your root module in place of the global pipe and serializer, and run the',
  'command again:',
  '',
  "  import { ModelithModule } from 'modelith/nest';",
  '',
  '  imports: [',
  '    ModelithModule.forRoot({',
  "      unchecked: 'warn',",
  '      fallback: { pipe: new ValidationPipe({ /* your options */ }), interceptor: ClassSerializerInterceptor },',
  '    }),',
  '  ],',
];

const counted = (count: number, noun: string, plural: string): string => `${count} ${count === 1 ? noun : plural}`;

const section = (title: string, lines: string[]): string[] =>
  lines.length ? [title, ...lines.map((line) => `  ${line}`), ''] : [];

function leftLine({ name, place, reason, reasonPlace, cause }: Left): string {
  const where = reasonPlace === place ? '' : ` (${reasonPlace})`;
  return `${place}  ${name}: ${cause ? `it moves with ${cause}, which stays because ` : ''}${reason}${where}`;
}

/** What the command prints. */
export function reportOf(outcome: Outcome, isWritten: boolean): string {
  const { changes, converted, left, notes } = outcome;
  const total = converted.length + left.length;
  if (!total) {
    return 'No class has decorators of class-validator or class-transformer. Nothing to do.';
  }
  const share = `${converted.length} of ${counted(total, 'class', 'classes')}`;
  const files = counted(changes.length, 'file', 'files');
  const advice = [
    'modelith is stricter on purpose about a missing nested object, [] for an object, 30 February and a few more:',
    `  ${MANUAL}`,
    ...(outcome.hasModelith ? [] : ["The converted code needs modelith among the project's dependencies."]),
    isWritten ? 'Run your formatter and your tests.' : 'Nothing was changed. Add --write to do it.',
    '',
  ];
  return [
    ...section(
      isWritten ? 'Changed:' : 'Would change:',
      changes.map(({ name }) => name),
    ),
    ...section(
      'Check these:',
      notes.map(({ place, text }) => `${place}  ${text}`),
    ),
    ...section('Left as they are:', left.map(leftLine)),
    ...(outcome.needsManualSwap ? [...MANUAL_SWAP, ''] : []),
    ...(changes.length ? advice : []),
    `${isWritten ? 'Converted' : 'Would convert'} ${share} in ${files}; ${left.length} left.`,
  ].join('\n');
}
