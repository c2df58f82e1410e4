// Builds the umbrella into ./dist, which is what `npm install packflow@git+…` gets. A git install cannot
// follow `workspace:` ranges, so the packages are bundled, and the root package.json lists their
// dependencies. pnpm also runs this script, as `prepare`, but does not need its output.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listEntries, listPackages, ROOT } from '../workspace.mjs'

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { build } = await import('tsup')
  const paths = Object.fromEntries(
    listPackages()
      .flatMap(listEntries)
      .map(({ specifier, source }) => [specifier, [source]]),
  )
  const tsconfig = join(ROOT, 'node_modules/tsconfig.git.json')
  writeFileSync(
    tsconfig,
    JSON.stringify({ extends: join(ROOT, 'tsconfig.base.json'), compilerOptions: { paths } }),
  )
  await build({
    config: join(ROOT, 'packages/packflow/tsup.config.ts'),
    entry: { index: paths.packflow[0] },
    tsconfig,
    silent: true,
  })
}
