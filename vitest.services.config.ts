import { defineConfig } from 'vitest/config'

// These tests need Redis and PostgreSQL. The set-up starts both, unless REDIS_URL or DATABASE_URL names one.
export default defineConfig({
  ssr: { resolve: { conditions: ['@packflow/source'] } },
  test: {
    include: ['{packages,apps,compatibility}/**/*.services.test.ts'],
    globalSetup: ['test-support/services/global-setup.ts'],
    // Leases are short here, and a machine that is kept busy would make workers miss them.
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    restoreMocks: true,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
})
