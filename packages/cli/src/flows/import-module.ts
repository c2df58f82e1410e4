import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type AnyRecord, isPlainObject } from '@packflow/base'
import { messageOf, mistake } from '../process/command-error'
import { isFlow } from './is-flow'

let importer: Promise<{ import(path: string): Promise<unknown> }> | undefined

/** The exports of a JavaScript or TypeScript file. Modules share one cache, and so their classes. */
export async function importModule(file: string): Promise<AnyRecord> {
  const path = resolve(file)
  if (!existsSync(path)) throw mistake(`Cannot load ${file}: there is no such file.`)
  importer ??= import('jiti').then(({ createJiti }) =>
    createJiti(pathToFileURL(path).href, { interopDefault: false }),
  )
  try {
    return liftDefault(Object(await (await importer).import(path)))
  } catch (error) {
    throw mistake(
      `Cannot load ${file}: ${messageOf(error)
        .replace(/\nRequire stack:.*/s, '')
        .trim()}`,
      error,
    )
  }
}

/**
 * A CommonJS module's exports arrive as the default export, where they would be taken for a record of types. This
 * lifts them out.
 */
function liftDefault(exports: AnyRecord): AnyRecord {
  const { default: inner, ...named } = exports
  const holdsExports =
    isPlainObject(inner) &&
    Object.entries(inner).some(
      ([name, value]) => ['nodes', 'dependencies', 'flow'].includes(name) || isFlow(value),
    )
  return holdsExports ? { ...inner, ...named } : exports
}
