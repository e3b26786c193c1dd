const shared = {
  testEnvironment: 'node',
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/__tests__/tsconfig.json' }] },
  moduleNameMapper: {
    '^modelith$': '<rootDir>/src/index.ts',
    '^modelith/(model|app|nest|angular)$': '<rootDir>/src/$1/index.ts',
  },
  setupFilesAfterEnv: ['<rootDir>/__tests__/support/choose-engine.ts'],
};

export default {
  projects: ['generated', 'closures'].map((engine) => ({
    ...shared,
    displayName: engine,
    globals: { ENGINE: engine },
  })),
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95 } },
};
