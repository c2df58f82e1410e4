import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describeFileError } from '@packflow/base/node'
import type { Command } from 'commander'
import { printText } from '../output/print'
import { mistake } from '../process/command-error'

/** From the built dist/main.js. */
const TEMPLATE = fileURLToPath(new URL('../template', import.meta.url))

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a small project that runs and has a test, with no key')
    .argument('[folder]', 'where to write it', '.')
    .action((folder: string) => init(folder, program.version() as string))
}

function init(folder: string, version: string): void {
  // These are generated, because npm would not publish a .gitignore, and would take a package.json in the template
  // for a package.
  const generated = {
    'package.json': `${JSON.stringify(manifestFor(folder, `^${version}`), null, 2)}\n`,
    '.gitignore': 'node_modules\n.env\nruns.db*\n',
  }
  const taken = [...Object.keys(generated), ...readdirSync(TEMPLATE)].filter((name) =>
    existsSync(join(folder, name)),
  )
  if (taken.length > 0)
    throw mistake(
      `${resolve(folder)} has ${taken.join(', ')} already, so nothing was written. Name a new folder, as in "packflow init my-flow".`,
    )
  try {
    mkdirSync(folder, { recursive: true })
    cpSync(TEMPLATE, folder, { recursive: true })
    for (const [name, text] of Object.entries(generated)) writeFileSync(join(folder, name), text)
  } catch (error) {
    throw mistake(`Cannot write to ${folder}. ${describeFileError(error)}`, error)
  }
  const enter =
    resolve(folder) === process.cwd() ? [] : [`cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`]
  printText(
    [`Wrote a project to ${resolve(folder)}. Next:`, ...enter, 'npm install', 'npm start', 'npm test'].join(
      '\n  ',
    ),
  )
}

function manifestFor(folder: string, range: string): object {
  const name = basename(resolve(folder))
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
  return {
    name: name || 'my-flow',
    private: true,
    type: 'module',
    scripts: {
      start: 'tsx run.ts',
      test: 'tsx --test flow.spec.ts',
      record: 'tsx record.ts',
      serve: 'packflow serve flow.ts',
      studio: 'packflow studio --db runs.db',
      typecheck: 'tsc',
    },
    dependencies: {
      '@packflow/cli': range,
      '@packflow/durable': range,
      '@packflow/llm': range,
      dotenv: '^16.6.1',
      libsql: '^0.5.29',
      packflow: range,
      zod: '^4.6.0',
    },
    devDependencies: { '@types/node': '^20.19.0', tsx: '^4.23.16', typescript: '~5.9.3' },
  }
}
