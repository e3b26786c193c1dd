const shared = {
  // Projects with one id share their map of files.
  id: 'modelith',
  testEnvironment: '<rootDir>/__tests__/support/environment.js',
  testEnvironmentOptions: { globalsCleanup: 'off' },
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  transform: {
    // This tsconfig sets `isolatedModules`, so ts-jest compiles a file at a time. `npm run typecheck` checks the types.
    '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/__tests__/tsconfig.json' }],
    '\\.mjs$': '<rootDir>/__tests__/support/angular-transformer.js',
  },
  transformIgnorePatterns: ['/node_modules/(?!@angular/)'],
  moduleNameMapper: {
    '^modelith$': '<rootDir>/src/index.ts',
    '^modelith/([\\w-]+)$': '<rootDir>/src/$1/index.ts',
  },
  setupFilesAfterEnv: ['<rootDir>/__tests__/support/choose-engine.ts'],
};

const project = (engine, settings) => ({ ...shared, displayName: engine, globals: { ENGINE: engine }, ...settings });

// A *.once.test.ts file runs a compiler or another process, so the project's engine makes no difference to it.
const withoutOnce = { testPathIgnorePatterns: ['/node_modules/', '\\.once\\.test\\.ts$'] };

// `npm test` passes this flag. It does not reach jest's contexts, so only the project that asks for it is refused.
const isRefused = process.execArgv.includes('--disallow-code-generation-from-strings');

const forbidden = project('forbidden', {
  ...withoutOnce,
  testEnvironment: '<rootDir>/__tests__/support/forbidden-environment.js',
  testMatch: ['<rootDir>/__tests__/engine/{compile/choice,operations/load/*}.test.ts'],
});

export default {
  projects: [project('generated'), project('closures', withoutOnce), ...(isRefused ? [forbidden] : [])],
  // By default jest leaves one core to itself, which on two cores is half the machine.
  maxWorkers: '100%',
  // A worker slows down as it goes, since each file leaves an async hook and some memory behind. This replaces it.
  workerIdleMemoryLimit: '700MB',
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95 } },
};
