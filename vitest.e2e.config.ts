import { defineConfig } from 'vitest/config'

// These tests start processes, such as the built command and the example apps.
export default defineConfig({
  ssr: { resolve: { conditions: ['@packflow/source'] } },
  test: {
    include: ['{packages,apps,examples}/**/*.e2e.test.ts'],
    testTimeout: 30_000,
    restoreMocks: true,
  },
})
