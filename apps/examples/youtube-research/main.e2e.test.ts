import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { gate } from '../test-support/gate'
import { temporaryFolder } from '../test-support/temporary-folder'
import {
  API_KEY,
  channelWithHit,
  type Intercept,
  refusal,
  startFakeYouTube,
} from './test-support/fake-youtube'
import { startCommand } from './test-support/start-command'

const CSV = 'id,title,channel,views,likes\na,Rye bread,A,900,1\nb,Cake,A,100,30\nc,Pie,A,200,1\n'

async function environmentFor(intercept?: Intercept): Promise<NodeJS.ProcessEnv> {
  const { baseUrl } = await startFakeYouTube(
    [...channelWithHit('a', 500), ...channelWithHit('b', 150)],
    intercept,
  )
  return { YOUTUBE_API_KEY: API_KEY, YOUTUBE_API_BASE_URL: baseUrl }
}

describe('with no arguments', () => {
  it('ranks the sample, and first says that it is made up', async () => {
    const { exitCode, stdout, stderr } = await startCommand([]).ended
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' })
    expect(stdout).toMatch(/^This sample is made up/)
    expect(stdout).toMatch(/^1 +13\.1× +412,000 +31,500 +Sample Bakery +Sourdough with no starter/m)
  })

  it('ends quietly when its reader has gone', async () => {
    const { child, ended } = startCommand([])
    child.stdout.destroy()
    expect(await ended).toMatchObject({ exitCode: 0, stderr: '' })
  })
})

describe('with a file', () => {
  it('prints nothing but JSON on standard output, also beside --trace and --html', async () => {
    const cwd = temporaryFolder({ 'a.csv': CSV })
    const { stdout, stderr } = await startCommand(
      ['--videos', 'a.csv', '--json', '--trace', '--html', 'a.html'],
      { cwd },
    ).ended
    expect(JSON.parse(stdout)).toMatchObject({
      madeUp: false,
      videosRead: 3,
      outliers: [{ id: 'a', title: 'Rye bread', channelTitle: 'A', views: 900, baseline: 150, score: 6 }],
      statistics: { mean: 400, median: 200, stdDev: expect.closeTo(355.9, 1), min: 100, max: 900 },
    })
    expect(stderr).toMatch(/node_end +score/)
    expect(readFileSync(join(cwd, 'a.html'), 'utf8')).toContain('Rye bread')
  })

  it('takes --column, and reports the columns as text, HTML and JSON', async () => {
    const cwd = temporaryFolder({ 'a.csv': CSV.replace('channel,views', 'by,plays') })
    const args = ['--videos=a.csv', '--column', 'views=plays', '--column', 'Channel=by']
    const gap = 'No duration column, so Shorts are not scored apart.'
    const text = await startCommand([...args, '--html=a.html'], { cwd }).ended
    for (const report of [text.stdout, readFileSync(join(cwd, 'a.html'), 'utf8')]) {
      expect(report).toMatch(/views from \S+plays/)
      expect(report).toContain(gap)
    }
    const { stdout, stderr } = await startCommand([...args, '--json'], { cwd }).ended
    expect(JSON.parse(stdout).columns).toEqual({
      used: expect.arrayContaining([{ field: 'views', name: 'plays', foundBy: 'option' }]),
      missing: expect.arrayContaining([{ field: 'duration', effect: gap }]),
    })
    expect(stderr).toContain(gap)
  })

  it('scores by --metric and --threshold', async () => {
    const cwd = temporaryFolder({ 'a.csv': CSV })
    const { stdout } = await startCommand(['--videos=a.csv', '--metric=likes', '--threshold=30'], { cwd })
      .ended
    expect(stdout).toMatch(/Likes.*\n1 +30\.0× +30 +1 +A +Cake/)
  })

  it.each([
    ['start', 'typed.csv'],
    ['test', 'current.csv'],
  ])('under `npm %s`, finds %s', async (script, file) => {
    const env = { npm_lifecycle_event: script, INIT_CWD: temporaryFolder({ 'typed.csv': CSV }) }
    const cwd = temporaryFolder({ 'current.csv': CSV })
    expect(await startCommand(['--videos', file], { cwd, env }).ended).toMatchObject({ exitCode: 0 })
  })
})

describe('with a key and a query', () => {
  it('searches, and counts failed requests in the quota', async () => {
    let failures = 1
    const env = await environmentFor(({ resource }) =>
      resource === 'videos' && failures-- > 0 ? 'hang up' : undefined,
    )
    const { stdout, stderr } = await startCommand(['bread', 'by'], { env }).ended
    expect(stderr).toBe('')
    expect(stdout).toContain('1 outlier among 2 scored videos')
    expect(stdout).toContain('Quota used: 1 search call and 5 units.')
  })

  it('keeps the key out of the trace of a failure', async () => {
    const env = await environmentFor(() => refusal(403, 'forbidden', `Consumer ${API_KEY} is suspended`))
    const { exitCode, stderr } = await startCommand(['bread', '--trace'], { env }).ended
    expect(exitCode).toBe(1)
    expect(stderr).toContain('is suspended')
    expect(stderr).not.toContain(API_KEY)
  })

  it('stops waiting for a reply on Ctrl-C', async () => {
    const asked = gate()
    const env = await environmentFor(() => new Promise(asked.open))
    const { child, ended } = startCommand(['bread'], { env })
    await asked.opened
    child.kill('SIGINT')
    expect(await ended).toEqual({ exitCode: 130, stdout: '', stderr: 'Cancelled.\n' })
  })
})

describe('prints one line and fails for', () => {
  async function expectFailure(args: string[], env: NodeJS.ProcessEnv, message: string): Promise<void> {
    const cwd = temporaryFolder({ 'a.csv': CSV, 'bad.csv': 'channel,views\nA,\u009b2Jlots' })
    const { exitCode, stdout, stderr } = await startCommand(args, { cwd, env }).ended
    expect({ exitCode, stdout }).toEqual({ exitCode: 1, stdout: '' })
    expect(stderr).toMatch(/^error: \P{Cc}+\n$/u)
    expect(stderr).toContain(message)
  }

  it.each([
    ['--videos none.csv', 'none.csv. There is no such file'],
    ['--videos bad.csv', 'In row 2, column "views"'],
    ['--videos a.csv --column plays', 'Write FIELD=NAME'],
    ['--videos a.csv --column views=a --column views=b', 'already given'],
    ['--column views=plays', 'Name it with --videos'],
    ['--threshold 0', 'Give a number above 0'],
    ['--pages 11', 'from 1 to 10'],
    ['--metric shares', 'views, likes, comments'],
    ['--html none/a.html', 'Cannot write'],
    ['--videos a.csv --html ./a.csv', 'It is the file of videos'],
    ['a.csv', 'To read it, write --videos a.csv'],
  ])('%s', (args, message) => expectFailure(args.split(' '), {}, message))

  it('a bad key', async () => {
    await expectFailure(
      ['bread'],
      { ...(await environmentFor()), YOUTUBE_API_KEY: 'wrong' },
      'key is not valid',
    )
  })

  it('a spent quota', async () => {
    await expectFailure(
      ['bread'],
      await environmentFor(() => refusal(403, 'quotaExceeded')),
      'quota is spent',
    )
  })

  it('a base URL that is none', () =>
    expectFailure([], { YOUTUBE_API_BASE_URL: 'nowhere' }, 'YOUTUBE_API_BASE_URL'))
})
