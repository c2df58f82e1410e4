// Publishes each built package whose version is not in the registry yet. Its arguments go to `changeset publish`.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listPackages, ROOT } from '../workspace.mjs'

// npm accepts a workflow's package only if its `repository` is the one that the workflow runs in.
const { GITHUB_REPOSITORY } = process.env
if (GITHUB_REPOSITORY) {
  const url = `git+https://github.com/${GITHUB_REPOSITORY}.git`
  for (const { folder, path, manifest } of listPackages()) {
    const repository = { type: 'git', url, directory: `packages/${folder}` }
    writeFileSync(join(path, 'package.json'), `${JSON.stringify({ ...manifest, repository }, null, 2)}\n`)
  }
}

const changeset = join(ROOT, 'node_modules/@changesets/cli/bin.js')
execFileSync(process.execPath, [changeset, 'publish', ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
})
