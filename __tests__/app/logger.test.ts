import { format } from 'node:util';
import { Logger } from 'modelith/app';

const levels = ['log', 'warn', 'error'] as const;
const spyOn = (level: (typeof levels)[number]) => jest.spyOn(console, level).mockImplementation(() => {});

beforeEach(() => jest.useFakeTimers({ now: new Date('2030-01-02T03:04:05Z') }));
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
  Logger.defineLoggerService();
});

it.each(levels)('%s writes the name, the message and the time since the last one', (level) => {
  const spy = spyOn(level);
  const logger = new Logger('Loans');
  jest.advanceTimersByTime(50);
  logger[level]('Opened');
  jest.advanceTimersByTime(12);
  logger[level]('Closed', { id: 1 });
  expect(spy.mock.calls).toEqual([['[Loans] - Opened (+0ms)'], ['[Loans] - Closed (+12ms)', { id: 1 }]]);
});

it('adds a timestamp on request, and needs no name', () => {
  const spy = spyOn('log');
  new Logger('Loans', { withTimestamp: true }).log('Opened');
  new Logger().log('Opened');
  expect(spy.mock.calls).toEqual([['2030-01-02T03:04:05.000Z [Loans] - Opened (+0ms)'], ['Opened (+0ms)']]);
});

it('prints a percent sign as text', () => {
  const spy = spyOn('log');
  new Logger().log('/caf%c3%a9', 404);
  new Logger().log('5%');
  expect(spy.mock.calls.map((call) => format(...call))).toEqual(['/caf%c3%a9 (+0ms) 404', '5% (+0ms)']);
});

it.each(levels)('%s hands the bare message to a custom service, until that is removed', (level) => {
  const spy = spyOn(level);
  const logger = new Logger('Loans', { withTimestamp: true });
  const service = { log: jest.fn(), warn: jest.fn(), error: jest.fn() };
  Logger.defineLoggerService(service);
  logger[level]('Late', 3, 'days');
  expect(service[level].mock.calls).toEqual([['Loans', 'Late', 3, 'days']]);
  expect(service[level].mock.contexts[0]).toBe(service);
  expect(spy).not.toHaveBeenCalled();

  Logger.defineLoggerService();
  logger[level]('Back');
  expect(spy).toHaveBeenCalledTimes(1);
});

it('refuses a service that lacks a level', () => {
  expect(() => Logger.defineLoggerService({ log() {} } as any)).toThrow('lacks warn, error');
  expect(() => Logger.defineLoggerService(null as any)).toThrow('lacks log, warn, error');
});
