// Fails if a program that compiles against a released API, as kept in compatibility/api, may not compile today.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { listEntries, listPackages, ROOT, report } from '../workspace.mjs'
import { createProgram, findBreaks } from './released-api/find-breaks.mjs'

const folder = join(ROOT, 'compatibility/api')
const releases = readdirSync(folder).map((name) => join(folder, name))
const sources = Object.fromEntries(
  listPackages()
    .flatMap(listEntries)
    .map(({ specifier, source }) => [specifier, source]),
)
const program = createProgram([...releases, ...Object.values(sources)])
report(
  'Released API',
  releases.flatMap((release) => findBreaks(program, release, sources)),
)
