import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { read } from '../test-support/read-content'
import { readVideoFile, type VideoFileOptions } from './read-video-file'

const CLEAN = 'id,title,channel,views\na,"Crème, “€5”",Café,1234\nb,"Two\nlines",Café,56\n'
const VIDEOS = [
  { id: 'a', title: 'Crème, “€5”', channelTitle: 'Café', views: 1234, isLive: false },
  { id: 'b', title: 'Two\nlines', channelTitle: 'Café', views: 56, isLive: false },
]
const RECORDS = VIDEOS.map(({ id, title, channelTitle, views }) => ({
  id,
  title,
  channel: channelTitle,
  views,
}))
const separatedBy = (delimiter: string) => CLEAN.replace(/,(?! )/g, delimiter)

describe('gives the result of the clean file, with nothing to note, for', () => {
  it.each<[string, string | Buffer]>([
    ['the clean file', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ...['utf-16le', 'utf-16be', 'utf-32le'].map((name): [string, Buffer] => [
      name,
      iconv.encode(`\ufeff${CLEAN}`, name),
    ]),
    ['UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16le')],
    ['decomposed accents', CLEAN.normalize('NFD')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['semicolons', separatedBy(';')],
    ['tabs', separatedBy('\t')],
    ['spaces after commas', separatedBy(', ')],
    ['a sep= line', `sep=;\n${separatedBy(';')}`],
    ['empty rows', `\n${CLEAN.replace('\nb', '\n\n,,,\nb')}\n\n`],
    [
      'other spellings',
      CLEAN.replace('id,title,channel,views', 'Video ID, Video Title ,channel_title,viewCount'),
    ],
    [
      'links for ids',
      CLEAN.replace('id', 'URL')
        .replace('\na', '\nhttps://youtu.be/a')
        .replace('\nb', '\nyoutube.com/watch?v=b&t=1'),
    ],
    ['thousands with a comma', CLEAN.replace('1234', '"1,234"')],
    ['thousands with a space', CLEAN.replace('1234', '1 234')],
    ['a JSON list', JSON.stringify(RECORDS, null, 2)],
    ['JSON edited by hand', `// May\n${JSON.stringify(RECORDS).replace('}]', '},]')}`],
    ['JSON copied with its Markdown fence', `\`\`\`json\n${JSON.stringify(RECORDS)}\n\`\`\`\n`],
    ['a wrapped JSON list', JSON.stringify({ data: { videos: RECORDS } })],
    ['JSON Lines', RECORDS.map((record) => `${JSON.stringify(record)}\r\n`).join('')],
  ])('%s', async (_, content) => {
    const { videos, notes } = await read(content)
    expect({ videos, notes }).toEqual({ videos: VIDEOS, notes: [] })
  })
})

describe('gives the result of the clean file, and a note, for', () => {
  it.each<[string, string | Buffer, string]>([
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252'), 'read as Windows-1252'],
    [
      'title rows',
      `[Draft] Videos, by views\nMay\n\n${CLEAN}`,
      'Skipped 2 rows above the header, which is row 4',
    ],
    ['a total', `${CLEAN}Total,,,1290\n`, 'Skipped row 4: a total'],
    ['a footer', `${CLEAN}Showing top 500 results\n`, 'Skipped row 4: a remark'],
    [
      'a repeated header',
      CLEAN.replace('\nb', '\nid,title,channel,views\nb'),
      'Skipped row 3: the header again',
    ],
    ['a repeated video', `${CLEAN}a,,Café,1000\n`, 'Merged 1 repeated listing'],
    [
      'thousands with a dot',
      CLEAN.replace('1234', '1.234'),
      'In row 2, column "views", "1.234" was read as 1234',
    ],
    ['a row of dashes', CLEAN.replace('\na', '\n--,--,,-\na'), 'Skipped row 2: nothing about a video'],
    ['a null record', JSON.stringify([...RECORDS, null]), 'Skipped record 3'],
  ])('%s', async (_, content, note) => {
    const { videos, notes } = await read(content)
    expect({ videos, notes }).toEqual({ videos: VIDEOS, notes: [expect.stringContaining(note)] })
  })
})

describe('reads the exports of', () => {
  it('trending lists, with ids that Excel broke and hidden likes', async () => {
    const { videos, notes } = await read(
      [
        'video_id,trending_date,title,channel_title,publish_time,views,likes,ratings_disabled',
        '#NAME?,17.14.11,One,A,2017-11-01,10,1,False',
        '#NAME?,17.15.11,One,A,2017-11-01,20,2,False',
        '#NAME?,17.15.11,Two,A,2017-11-02,30,0,True',
      ].join('\n'),
      { metric: 'likes' },
    )
    expect(videos.map(({ id, views, likes }) => [id, views, likes])).toEqual([
      [undefined, 20, 2],
      [undefined, 30, undefined],
    ])
    expect(notes).toEqual([
      expect.stringContaining('Merged 1 repeated listing'),
      expect.stringContaining('1 listing had no id and matched by channel and title'),
    ])
  })

  it('YouTube Studio, given the channel', async () => {
    const table =
      'Content,Video title,Duration,Views,Average view duration\nTotal,,,90,0:01:00\n -a,One,612,90,0:01:00'
    expect((await read(table, { channel: 'Mine' })).videos).toMatchObject([
      { id: '-a', title: 'One', channelTitle: 'Mine', views: 90, durationSeconds: 612 },
    ])
    await expect(read(table)).rejects.toThrow('pass --channel NAME')
  })

  it("yt-dlp, for a channel's tabs", async () => {
    const video = {
      id: 'a',
      title: 'One',
      channel: null,
      view_count: 5,
      duration: 61.125,
      live_status: 'was_live',
    }
    const stream = { id: 'b', title: 'Two', view_count: null, live_status: 'is_upcoming' }
    const listing = { channel: 'A', view_count: 99, entries: [{ entries: [video] }, { entries: [stream] }] }
    expect((await read(JSON.stringify(listing))).videos).toEqual([
      { id: 'a', title: 'One', channelTitle: 'A', views: 5, durationSeconds: 61.125, isLive: false },
      { id: 'b', title: 'Two', channelTitle: 'A', isLive: true },
    ])
  })

  it('yt-dlp --print, which quotes nothing', async () => {
    const { videos } = await read('title\tchannel_id\tchannel\tview_count\n"Hi" there\tNA\tA\tNA\n')
    expect(videos).toEqual([{ title: '"Hi" there', channelTitle: 'A', isLive: false }])
  })

  it('Python, which writes NaN for what is missing', async () => {
    const { videos } = await read(
      '[{"title": NaN, "channel": "A", "views": NaN}, {"channel": "A", "views": 5.0}]',
    )
    expect(videos).toMatchObject([{ title: '', views: undefined }, { views: 5 }])
  })

  it('the YouTube API', async () => {
    const item = {
      id: 'a',
      snippet: { title: 'One', channelId: 'UC1', channelTitle: 'A', localized: { title: 'Eins' } },
      contentDetails: { duration: 'P0D' },
      statistics: { viewCount: '12' },
    }
    expect((await read(JSON.stringify([{ items: [item] }, { items: [] }]))).videos).toEqual([
      { id: 'a', title: 'One', channelId: 'UC1', channelTitle: 'A', views: 12, isLive: true },
    ])
  })
})

describe('cells', () => {
  it('need only a channel and views, and an absent count is unknown', async () => {
    const { videos } = await read('channel,views\nA,0\nA,\nTotal,7\nA,N/A\nA,-\n')
    expect(videos.map(({ views }) => views)).toEqual([0, undefined, 7, undefined, undefined])
  })

  it.each(['3723', '3,723', '3723.0', '３７２３', 'PT1H2M3S', 'P0DT62M3S', '1:02:03', '62:03', '1h 2m 3s'])(
    'give a duration as %s',
    async (duration) => {
      const { videos } = await read(`channel;views;duration\nA;1;${duration}`)
      expect(videos).toMatchObject([{ durationSeconds: 3723 }])
    },
  )

  it('are not read in columns that go unused', async () => {
    expect((await read('channel,views,likes\nA,1,lots')).videos).toHaveLength(1)
  })

  it.each([
    ['rounded', 'channel,views\nA,1.2M\nA,3K', 'In row 2, column "views", "1.2M" was read as 1200000'],
    ['missing', 'channel,views,likes\nA,1,2\nA,3', 'fewer cells than columns in row 3'],
    [
      'damaged',
      Buffer.from([...Buffer.from('channel,views\nЖук'), 0xd0, ...Buffer.from(',1')]),
      '1 damaged character',
    ],
  ])('get one note when they are %s', async (_, content, note) => {
    expect((await read(content)).notes).toEqual([expect.stringContaining(note)])
  })

  it('are decoded as the user says', async () => {
    const file = await read(iconv.encode('channel,views\nЖук,1', 'windows-1251'), {
      encoding: 'windows-1251',
    })
    expect(file).toMatchObject({ videos: [{ channelTitle: 'Жук' }], notes: [] })
  })
})

describe('refuses', () => {
  it.each<[string, string | Buffer, string, Partial<VideoFileOptions>?]>([
    ['an empty file', ' \n', 'It is empty'],
    ['a header alone', 'channel,views\n', 'It has no videos'],
    ['an empty list', '[]', 'It has no videos'],
    ['a missing column', 'channel,plays\nA,1', 'no column for views, only "channel", "plays"'],
    ['a missing field', '[{"channel":"A","plays":1}]', 'no field for views, only "channel", "plays"'],
    ['a missing metric', CLEAN, 'no column for likes', { metric: 'likes' }],
    ['a bad count', CLEAN.replace('56', 'lots'), 'In row 3, column "views", "lots" is not a count'],
    ['a fraction', '[{"channel":"A","views":1.234}]', 'In record 1, field "views", "1.234" is not a count'],
    [
      'a bad duration',
      'channel,views,length\n\nA,1,long',
      'In row 3, column "length", "long" is not a duration',
    ],
    [
      'counts that disagree',
      'channel,views,view_count\nA,1,1\nA,2,3',
      'In row 3, column "view_count", "3" differs from 2',
    ],
    ['an unquoted separator', 'channel,views\nA,1,234', 'In row 2, there are 3 cells but the header has 2'],
    [
      'a quote that swallows a row',
      'title,channel,views\n"One,A,1\n"Two",A,2',
      'In row 2, a quote is not closed',
    ],
    ['broken JSON', '[\n{"channel":"A"\n"views":1}]', 'At line 3, column 1, it is not valid JSON'],
    [
      'a broken JSON line',
      '{"channel":"A","views":1}\n\n{"chan',
      'At line 3, column 7, it is not valid JSON',
    ],
    ['an endless duration', '[{channel:"A",views:1,duration:Infinity}]', '"Infinity" is not a duration'],
    ['a workbook', Buffer.from('504b030414000600', 'hex'), 'Save the sheet as CSV'],
    ['a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'not CSV, TSV or JSON text'],
    ['an archive', gzipSync(CLEAN), 'Unpack it first'],
    ['an unknown encoding', CLEAN, '"klingon" is not an encoding', { encoding: 'klingon' }],
  ])('%s', async (_, content, message, options) => {
    await expect(read(content, options)).rejects.toThrow(message)
  })

  it('a folder, naming it', async () => {
    const folder = temporaryFolder()
    const reading = readVideoFile(folder, { metric: 'views', encoding: 'auto' })
    await expect(reading).rejects.toThrow(`Cannot read ${folder}. It is a folder.`)
  })
})
