import { type AnyRecord, isPlainObject, summarize } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import type { Problems } from '../problems/problems'
import { VERSION } from './flow-config'

/** For each older version, the function that returns a config of a later one. */
export type Migrations = Readonly<Record<string, (config: AnyRecord) => unknown>>

/** The config in the current version, or undefined if it is in one that cannot be read. */
export function migrate(given: AnyRecord, migrations: Migrations, problems: Problems): AnyRecord | undefined {
  let config = given
  const seen = new Set<unknown>()
  // A missing version is reported later, with whatever else is wrong.
  while (config.version !== VERSION && config.version != null) {
    const { version } = config
    const step = seen.has(version) ? undefined : getOwn(migrations, String(version))
    seen.add(version)
    const next = step?.(config)
    if (!isPlainObject(next)) {
      const shown = typeof version === 'string' ? version : summarize(version)
      const fix = step
        ? 'Its migration must return a config.'
        : `This release reads "${VERSION}". Write that, upgrade Packflow, or give the loader a migration.`
      problems.add(['version'], `Unsupported config version: ${shown}. ${fix}`)
      return undefined
    }
    config = next
  }
  return config
}
