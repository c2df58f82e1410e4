import { describe, expect, it } from 'vitest'
import writeWorkbook from 'write-excel-file/node'
import { rank, read } from '../../test-support/read-content'

const NAMES = ['id', 'title', 'channel', 'views']
const ROWS = [
  ['kiteVid_001', 'Box kite }{', 'A', 800],
  ['kiteVid_002', 'Views', 'A', 100],
  ['kiteVid_003', 'Tails', 'A', 300],
]
const VIDEOS = ROWS.map(([id, title, channelTitle, views]) => ({
  id,
  title,
  channelTitle,
  views,
  isLive: false,
}))
const RECORDS = ROWS.map(([id, title, channel, views]) => ({ id, title, channel, views }))
const BY_ID = Object.fromEntries(RECORDS.map(({ id, ...rest }) => [id, rest]))
const byColumn = (write) =>
  Object.fromEntries(NAMES.map((name, at) => [name, write(ROWS.map((row) => row[at]))]))
const pages = [RECORDS.slice(0, 2), RECORDS.slice(2)]
const pretty = (value) => JSON.stringify(value, null, 1)

describe('JSON is read', () => {
  it.each<[string, unknown]>([
    ["as pandas' columns", byColumn((cells) => ({ ...cells }))],
    [
      "as pandas' columns, indexed by id",
      Object.fromEntries(
        NAMES.slice(1).map((name) => [
          name,
          Object.fromEntries(RECORDS.map((record) => [record.id, record[name]])),
        ]),
      ),
    ],
    ["as pandas' index", { ...RECORDS }],
    ["as pandas' split", { columns: NAMES, index: [0, 1, 2], data: ROWS }],
    [
      "as pandas' split, indexed by id",
      { columns: NAMES.slice(1), index: ROWS.map(([id]) => id), data: ROWS.map((row) => row.slice(1)) },
    ],
    ["as pandas' table", { schema: { fields: NAMES.map((name) => ({ name })) }, data: RECORDS }],
    ['as a list for each column', byColumn((cells) => cells)],
    ['as rows under a header', { range: 'A1:D4', values: [NAMES, ...ROWS] }],
    ['as a reply of the Analytics API', { columnHeaders: NAMES.map((name) => ({ name })), rows: ROWS }],
    ['keyed by id', BY_ID],
    [
      'keyed by id, below the channel',
      {
        channel: 'A',
        videos: Object.fromEntries(RECORDS.map(({ id, title, views }) => [id, { title, views }])),
      },
    ],
    ['under any name', { fetched: 'today', tags: ['kite'], found: RECORDS }],
    ['in a list for each search', { kites: pages[0], tails: pages[1] }],
    ['with related videos inside each', RECORDS.map((record) => ({ ...record, related: RECORDS }))],
    [
      'with its counts in an object of any name',
      RECORDS.map(({ views, ...rest }) => ({ ...rest, reach: { views } })),
    ],
    ['with an empty list inside each', RECORDS.map((record) => ({ ...record, data: [] }))],
    ['as appended pages', pages.map((items) => pretty({ items })).join('\n')],
    ['as appended lists', pages.map((page) => JSON.stringify(page)).join('')],
    ['as records with commas and no list', RECORDS.map((record) => `${pretty(record)},\n`).join('')],
  ])('%s', async (_, content) => {
    const { videos, notes } = await read(typeof content === 'string' ? content : JSON.stringify(content))
    expect({ videos, notes }).toEqual({ videos: VIDEOS, notes: [] })
  })

  it("as pandas' values, once the user says which is which", async () => {
    await expect(read(pretty(ROWS))).rejects.toThrow(
      'only "1", "2", "3", "4". Choose one with --column views=NAME',
    )
    expect((await read(pretty(ROWS), { columns: { channel: '3', views: '4' } })).videos).toEqual(VIDEOS)
  })

  it('keyed by channel, once the user says so', async () => {
    const content = pretty({ A: RECORDS.map(({ channel, ...rest }) => rest) })
    await expect(read(content)).rejects.toThrow('"key"')
    expect((await read(content, { columns: { channel: 'key' } })).videos).toEqual(VIDEOS)
  })

  it.each<[string, unknown, string]>([
    ["a channel's own numbers", { about: { title: 'A', viewCount: 1250 }, clips: BY_ID }, 'under "about"'],
    ['a second list', { videos: RECORDS, shorts: [{ views: 5 }] }, 'under "shorts"'],
    ['a video that failed to load', { ...BY_ID, kiteVid_004: null }, 'Skipped record 4'],
  ])('with a note for %s', async (_, content, note) => {
    expect(await read(pretty(content))).toMatchObject({
      videos: VIDEOS,
      notes: [expect.stringContaining(note)],
    })
  })
})

it.each([
  ['lists of different lengths', '{"channel":["A","A"],"views":[1]}', 'differ in length'],
  ['a mistake in a later page', '{"items":[]}\n{\n"items":[}\n', 'At line 3, column 10'],
  ['a stray bracket', '[{"channel":"A","views":1}]]', 'At line 1, column 28'],
  [
    'a list under any name that has no views',
    '{"found":[{"title":"a","plays":1}]}',
    'only "key", "title", "plays"',
  ],
  ['endless nesting', `${'['.repeat(5000)}${']'.repeat(5000)}`, 'nested more than'],
])('JSON is refused for %s', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message)
})

describe('quotes that are not doubled', () => {
  it('are read in tags and titles, with a note', async () => {
    const file = await read(
      [
        'title,channel,tags,views,description',
        '"The "box" kite","A","wind"|"string, waxed"|"sky",800,"One"',
        '"Delta","A","wind"|"\\"sky\\"",100,"Two\nlines, ""quoted"""',
        '"Tails, long","A",[none],300,""',
      ].join('\n'),
    )
    expect(rank(file)).toEqual([['The "box" kite', 200, 4]])
    expect(file.notes).toEqual([expect.stringContaining('not doubled')])
  })

  it('are refused where they move a cell', async () => {
    await expect(read('title,channel,views\n"Box" kite,"A",800')).rejects.toThrow(
      'In row 2, a quote is not closed',
    )
  })
})

describe('a workbook', () => {
  const workbook = (sheets: Record<string, unknown[][]>) =>
    writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer()
  const time = (seconds: number, format = '[h]:mm:ss') => ({ value: seconds / 86_400, type: Number, format })
  const timed = (cells: unknown[]) =>
    workbook({ Videos: [[...NAMES, 'Length'], ...ROWS.map((row, at) => [...row, cells[at]])] })

  it('is read below a title, with its rows numbered as shown', async () => {
    const file = await read(
      await workbook({ Videos: [['Kite videos'], [], NAMES, ...ROWS, ['Total', null, null, 1200]] }),
    )
    expect(file.videos).toEqual(VIDEOS)
    expect(file.notes).toEqual([
      'Skipped 1 row above the header, which is row 3.',
      'Skipped row 7: a total, not a video.',
    ])
  })

  it('gives the sheet with the videos, or the one asked for', async () => {
    const bytes = await workbook({ About: [['Views by day']], May: [NAMES, ...ROWS], June: [NAMES, ROWS[0]] })
    expect(await read(bytes)).toMatchObject({
      videos: VIDEOS,
      notes: ['Read the sheet "May", not "About", "June". To read another, pass --sheet NAME.'],
    })
    expect(await read(bytes, { sheet: 'june' })).toMatchObject({ videos: [VIDEOS[0]], notes: [] })
    await expect(read(bytes, { sheet: 'July' })).rejects.toThrow(
      'no sheet "July", only "About", "May", "June"',
    )
    await expect(read(bytes, { metric: 'likes' })).rejects.toThrow('pass --sheet NAME')
  })

  it('has times that are durations', async () => {
    const { videos } = await read(await timed([time(59, 'mm:ss'), time(181, 'h:mm:ss'), time(90_061)]))
    expect(videos.map((video) => video.durationSeconds)).toEqual([59, 181, 90_061])
  })

  it('has typed minutes and seconds that it took for hours and minutes', async () => {
    const { videos, notes } = await read(
      await timed([45, 754, 1510].map((seconds) => time(seconds * 60, '[h]:mm'))),
    )
    expect(videos.map((video) => video.durationSeconds)).toEqual([45, 754, 1510])
    expect(notes).toEqual([expect.stringContaining('read as minutes and seconds')])
  })

  it('has dates, which are no durations', async () => {
    const date = { value: new Date('2024-03-02T10:00:00Z'), type: Date, format: 'dd/mm/yyyy' }
    const bytes = await timed([date, date, date])
    await expect(read(bytes)).rejects.toThrow('In row 2, column "Length", "2024-03-02T')
    expect((await read(bytes, { columns: { duration: '' } })).videos[0].published).toMatch(/^2024-03-02T/)
  })
})
