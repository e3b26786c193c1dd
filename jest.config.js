const shared = {
  testEnvironment: 'node',
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/__tests__/tsconfig.json' }],
    '\\.mjs$': '<rootDir>/__tests__/angular/to-commonjs.cjs',
  },
  transformIgnorePatterns: ['/node_modules/(?!@angular/)'],
  moduleNameMapper: {
    '^modelith$': '<rootDir>/src/index.ts',
    '^modelith/(\\w+)$': '<rootDir>/src/$1/index.ts',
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
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95 } },
};
