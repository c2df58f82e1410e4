import { configDefaults, defineConfig } from 'vitest/config'

export default defineConfig({
  // Packages import each other's source, so a test needs no rebuild.
  ssr: { resolve: { conditions: ['@packflow/source'] } },
  test: {
    include: ['{packages,apps,compatibility,scripts}/**/*.test.ts'],
    exclude: [...configDefaults.exclude, '**/*.{browser,e2e,services}.test.ts'],
    // Vitest's default leaves a core unused, which is half of a small machine.
    maxWorkers: '100%',
    isolate: false,
    setupFiles: ['test-support/start-afresh.ts'],
    testTimeout: 30_000,
    restoreMocks: true,
    typecheck: {
      enabled: true,
      include: ['packages/*/src/**/*.test-d.ts'],
      tsconfig: 'tsconfig.type-tests.json',
    },
  },
})
