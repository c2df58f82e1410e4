import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { git } from '../test-support/serve-git'
import { type ReadOptions, readFolder } from './read-folder'

const filled = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, 'text']))

async function read(folder: string, options: Partial<ReadOptions> = {}) {
  const { files, skipped } = await readFolder(folder, { maxSize: 1000, ...options })
  const reasons = Object.fromEntries(skipped.map(({ path, reason }) => [path, reason]))
  return { files, paths: files.map(({ path }) => path).sort(), reasons }
}

it.each(['.', 'app'])('ignores what git ignores, from %s', async (start) => {
  const root = temporaryFolder({
    '.gitignore': '\ufeff*.tmp\r\n/top.js\r\ngen*/\r\n# note\r\n!keep.tmp\r\n',
    'app/.gitignore': '!gen\\[1]/\nlocal.js\n!mine.tmp\n',
    '.git/info/exclude': 'private.js',
    ...filled(
      'top.js',
      'a.tmp',
      'A.TMP',
      'keep.tmp',
      'gen/a.js',
      'local.js',
      '...',
      'app/private.js',
      'app/top.js',
    ),
    ...filled(
      'app/b.tmp',
      'app/mine.tmp',
      'app/deep/local.js',
      'app/gen[1]/a.js',
      'app/gen[1]/c.tmp',
      'app/gen/a.js',
    ),
  })
  git(root, 'init')
  const folder = join(root, start)
  const listed = git(folder, 'ls-files', '--others', '--exclude-standard').trim().split('\n')
  expect(listed).toContain(join(start === '.' ? 'app' : '', 'gen[1]/a.js'))
  expect((await read(folder, { defaultExcludes: false })).paths).toEqual(listed.sort())
})

it('reads a folder that it is given, though the repository around it ignores that', async () => {
  const root = temporaryFolder({ '.git/HEAD': '', '.gitignore': 'deps', ...filled('deps/left/pad.js') })
  expect((await read(join(root, 'deps/left'))).paths).toEqual(['pad.js'])
})

it.each([
  [{}, ['a.py', 'lib/build/e.py', 'lib/src/d.js', 'src/b.py', 'src/c.ts']],
  [{ include: ['*.{js,ts}'] }, ['lib/src/d.js', 'src/c.ts']],
  [{ include: ['src'] }, ['lib/src/d.js', 'src/b.py', 'src/c.ts']],
  [{ include: ['./src/'], exclude: ['*.ts'] }, ['src/b.py']],
  [{ exclude: ['lib/**', 'src/*.py'] }, ['a.py', 'src/c.ts']],
  [{ include: ['tests', 'build/*'], defaultExcludes: false }, ['build/f.py', 'tests/g.py']],
])('given %o, reads %o', async (options, paths) => {
  const folder = temporaryFolder(
    filled(
      'a.py',
      'src/b.py',
      'src/c.ts',
      'lib/src/d.js',
      'lib/build/e.py',
      'build/f.py',
      'tests/g.py',
      'src/c.test.ts',
    ),
  )
  expect((await read(folder, options)).paths).toEqual(paths)
})

it('skips secrets, by name or content, whatever is included', async () => {
  const secrets = {
    ...filled(
      '.env',
      'api/.env.local',
      'prod.env',
      'certs/site.PEM',
      'id_ed25519',
      '.npmrc',
      'config/secrets.yml',
    ),
    'a.py': `KEY = "-----BEGIN RSA PRIVATE KEY-----\\n${'A'.repeat(64)}"`,
    'b.py': `TOKEN = "ghp_${'a'.repeat(36)}"`,
    'c.py': Buffer.from(`\ufeffID = "AKIA${'A'.repeat(16)}"`, 'utf16le'),
  }
  const code = { ...filled('secrets.ts', 'env.ts', 'key.go'), 'pem.js': 'is("-----BEGIN PRIVATE KEY-----")' }
  const { paths, reasons } = await read(temporaryFolder({ ...secrets, ...code }), {
    include: ['*'],
    defaultExcludes: false,
  })
  expect(paths).toEqual(Object.keys(code).sort())
  expect(reasons).toEqual(Object.fromEntries(Object.keys(secrets).map((path) => [path, 'may hold a secret'])))
})

it('follows no link, and says why it skips each thing that is not source text', async () => {
  const folder = temporaryFolder({
    'a.gz': gzipSync('text'.repeat(50)),
    'blank.py': ' \n',
    'limit.py': 'x'.repeat(1000),
    'over.py': 'x'.repeat(1001),
  })
  symlinkSync(temporaryFolder(filled('a.py')), join(folder, 'away'))
  symlinkSync('.', join(folder, 'loop'))
  symlinkSync('none', join(folder, 'broken'))
  execFileSync('mkfifo', [join(folder, 'pipe')])
  expect(await read(folder)).toMatchObject({
    paths: ['limit.py'],
    reasons: {
      'a.gz': 'binary',
      away: 'link that leaves the folder',
      'blank.py': 'empty',
      broken: 'unreadable',
      loop: 'link within the folder',
      'over.py': 'over --max-size',
      pipe: 'unreadable',
    },
  })
})

it('reads the same text from each encoding and line end', async () => {
  const text = '# café\nprint(1)\n'
  const { files } = await read(
    temporaryFolder({
      'bom.py': `\ufeff${text}`,
      'crlf.py': text.replaceAll('\n', '\r\n'),
      'latin.py': Buffer.from(text, 'latin1'),
      'wide.py': Buffer.from(`\ufeff${text}`, 'utf16le'),
    }),
  )
  expect(files.map((file) => file.text)).toEqual(Array(4).fill(text))
})

it('stops when it is aborted', async () => {
  const signal = AbortSignal.abort(new Error('Stop'))
  await expect(read(temporaryFolder(filled('a.py')), { signal })).rejects.toThrow('Stop')
})
