import { describe, expect, it } from 'vitest'
import { rank, read, taken } from '../../test-support/read-content'

const IDS = ['kiteVid_001', 'kiteVid_002', 'kiteVid_003']
const CHANNEL_ID = `UC${'k'.repeat(22)}`

/** Three videos, with more columns that are given by name and values. */
function withColumns(
  more: Record<string, unknown[]>,
  base: Record<string, unknown[]> = { channel: ['A', 'A', 'A'], views: [800, 100, 300] },
) {
  const columns = Object.entries({ ...base, ...more })
  const rows = [columns.map(([name]) => name), ...IDS.map((_, row) => columns.map(([, cells]) => cells[row]))]
  return rows.map((cells) => cells.join(';')).join('\n')
}

describe('Shorts are scored apart', () => {
  const seconds = [15, 30, 45, 600, 900, 1200]
  const views = [7000, 7100, 7200, 500, 100, 100]
  it.each<[string, (seconds: number) => unknown]>([
    ['duration_iso8601', (length) => `PT${length}S`],
    ['x7', (length) => `PT${length}S`],
    ['Length of the video (in seconds)', (length) => length],
    ['raw_duration', (length) => length],
    ['durationMs', (length) => length * 1000],
    ['Duration (min)', (length) => (length / 60).toFixed(3)],
    ['Durée', (length) => `${Math.floor(length / 60)}:${String(length % 60).padStart(2, '0')}`],
    ['duration', (length) => length * 1000],
    ['duration', (length) => length / 86_400],
  ])('by a column called %s', async (name, write) => {
    const rows = seconds.map((length, row) => `Kite ${row},A,${write(length)},${views[row]}`)
    const file = await read([`title,channel,${name},views`, ...rows].join('\n'))
    expect(file.videos.map((video) => video.durationSeconds)).toEqual(seconds)
    expect(rank(file)).toEqual([['Kite 3', 100, 5]])
  })

  it('with a note if the unit may be minutes', async () => {
    const { notes } = await read(withColumns({ duration: [0.5, 12.5, 30] }))
    expect(notes).toEqual([expect.stringContaining('read as seconds, so every video is a Short')])
  })
})

describe('a column is taken', () => {
  it.each([
    'VIEWCOUNT',
    'No. of views',
    'stats_view_count',
    'Lifetime views',
    'Nombre de vues',
    'Số lượt xem',
  ])('for views when it is called %s', async (name) => {
    const file = await read(withColumns({ [name]: [8, 1, 3] }, { channel: ['A', 'A', 'A'] }))
    expect(file.videos.map(({ views }) => views)).toEqual([8, 1, 3])
  })

  it.each<[string, string[]]>([
    ['id', IDS],
    ['id', IDS.map((id) => `https://www.youtube.com/shorts/${id}`)],
    ['published', ['2024-03-01T10:00:00Z', 'Mar 2, 2024', '3 March 2024']],
  ])('for %s by its values', async (field, values) => {
    const { columns } = await read(withColumns({ x: values }))
    expect(columns.used).toContainEqual({ field, name: 'x', foundBy: 'values' })
  })

  it.each([
    ['channelId', CHANNEL_ID],
    ['channel', 'https://www.youtube.com/@kites'],
  ])('for %s by its values, if no name says which is the channel', async (field, value) => {
    expect(taken(await read(`x,views\n${value},1`))).toEqual({ [field]: 'x', views: 'views' })
  })

  it('for the id when "id" holds row numbers, or the channel', async () => {
    for (const id of [
      [1, 1, 2],
      [CHANNEL_ID, CHANNEL_ID, CHANNEL_ID],
    ]) {
      expect((await read(withColumns({ id, x: IDS }))).videos.map((video) => video.id)).toEqual(IDS)
    }
  })

  it('to fill the gaps of a better one, and only then', async () => {
    const uploader = ['B', 'B', 'B']
    expect(taken(await read(withColumns({ uploader }))).channel).toBe('channel')
    expect(taken(await read(withColumns({ uploader, channel: ['A', '', 'A'] }))).channel).toBe(
      'channel, uploader',
    )
  })
})

it.each<[string, unknown[]]>([
  ['Average view duration', ['0:01:10', '0:02:20', '0:03:30']],
  ['Keskimääräinen katseluaika', ['0:01:10', '0:02:20', '0:03:30']],
  ['transcript_length', [20, 300, 400]],
  ['text_length', [20, 300, 400]],
  ['found_via', [CHANNEL_ID, CHANNEL_ID, CHANNEL_ID]],
  ['title_length', [20, 30, 40]],
  ['Engaged views', [1, 2, 3]],
  ['channel_views', [1, 2, 3]],
  ['view_count_text', ['1K views', '2K views', '3K views']],
  ['dislikes', [1, 2, 3]],
  ['Likes (%)', [1, 2, 3]],
  ['likes_per_day', [1, 2, 3]],
  ['category_id', [1, 2, 3]],
  ['topic', ['Electronics', 'Photography', 'Woodworking']],
  ['trending_date', ['2024-01-01', '2024-01-02', '2024-01-03']],
])('the column %s is not taken for anything', async (name, values) => {
  const content = withColumns({ [name]: values })
  expect(taken(await read(content))).toEqual({ channel: 'channel', views: 'views' })
  await expect(read(content, { metric: 'likes' })).rejects.toThrow('no column for likes')
})

it('says what the result lacks', async () => {
  const effects = async (more) => (await read(withColumns(more))).columns.missing.map(({ effect }) => effect)
  expect(await effects({})).toEqual([
    'No duration column, so Shorts are not scored apart.',
    'No id column, so there are no links, and repeats are matched by channel and title.',
    'No title column, so videos have no titles, and a query matches none.',
    'No live column, so a stream that is under way is scored like any video.',
  ])
  expect(await effects({ duration: [] })).toContain(
    'The duration column is empty, so Shorts are not scored apart.',
  )
  expect(await effects({ id: IDS, title: ['a', 'b', 'c'], live: [], duration: [600, 700] })).toEqual([
    expect.stringContaining('The duration is unknown for 1 video.'),
  ])
})

describe("the user's choice", () => {
  it('settles two columns that may hold the views', async () => {
    const content = withColumns(
      { 'Paid views': [1, 2, 3], 'Organic views': [4, 5, 6] },
      { channel: ['A', 'A', 'A'] },
    )
    await expect(read(content)).rejects.toThrow('--column views=NAME')
    const file = await read(content, { columns: { views: 'organic_views' } })
    expect(file.videos.map(({ views }) => views)).toEqual([4, 5, 6])
    expect(file.columns.used).toContainEqual({ field: 'views', name: 'Organic views', foundBy: 'option' })
  })

  it('beats a known name, and can be no column', async () => {
    const content = withColumns({ plays: [1, 2, 3], length: ['long', 'long', 'short'] })
    expect(taken(await read(content, { columns: { views: 'plays', duration: '' } }))).toEqual({
      channel: 'channel',
      views: 'plays',
    })
  })

  it('names columns by number where there is no header', async () => {
    const content = 'Live,A,800\nKites,A,100\nString,A,300'
    await expect(read(content)).rejects.toThrow('only "1", "2", "3"')
    expect(rank(await read(content, { columns: { title: '1', channel: '2', views: '3' } }))).toEqual([
      ['Live', 200, 4],
    ])
  })

  it('can be a number that pandas gave a column', async () => {
    const { videos } = await read(',0,1\n0,A,800\n1,A,100', { columns: { channel: '0', views: '1' } })
    expect(videos.map(({ views }) => views)).toEqual([800, 100])
  })

  it('is refused if there is no such column, and noted if it is not needed', async () => {
    await expect(read(withColumns({}), { columns: { title: 'Naem' } })).rejects.toThrow(
      'no column "Naem", only "channel", "views"',
    )
    const { notes } = await read(withColumns({ x: [] }), { columns: { likes: 'x' } })
    expect(notes).toEqual(['--column likes has no effect, because the metric is views.'])
  })

  it.each([
    ['channel,plays\nA,1', 'views'],
    ['who,views\nA,1', 'channel'],
    ['channel,views\nA,lots', 'views'],
    ['channel,views,view_count\nA,1,2', 'views'],
    ['channel,views,length\nA,1,long', 'duration'],
  ])('is offered when %j is refused', async (content, field) => {
    await expect(read(content)).rejects.toThrow(`--column ${field}=NAME`)
  })
})

describe('an export of YouTube Studio', () => {
  const studio = (header: string, total: string, sum = 1250) =>
    [
      header,
      `${total},,,,${sum},0:01:00`,
      ...[800, 100, 300].map((views, row) => `${IDS[row]},Kite ${row},"Mar 2, 2024",600,${views},0:01:00`),
    ].join('\n')

  it.each([
    ['Content,Video title,Video publish time,Duration,Views,Average view duration', 'Total'],
    [
      'Vi\u00addeos,Vi\u00addeo\u00adtitel,Veröffentlichungszeitpunkt des Videos,Dauer,Auf\u00adrufe,Durchschnittliche Wiedergabedauer',
      'Ge\u00adsamt',
    ],
    [
      'Contenido,Título del vídeo,Hora de publicación del vídeo,Duración,Visualizaciones,Duración media de las visualizaciones',
      'Total',
    ],
    [
      'Conteúdo,Título do vídeo,Horário de publicação do vídeo,Duração,Visualizações,Duração média da visualização',
      'Total',
    ],
    [
      'Contenu,Titre de la vidéo,Heure de publication de la vidéo,Durée,Vues,Durée moyenne de visionnage',
      'Total',
    ],
    [
      'Contenuti,Titolo video,Ora pubblicazione video,Durata,Visualizzazioni,Durata di visualizzazione media',
      'Totale',
    ],
    [
      'Контент,Название видео,Время публикации видео,Продолжительность,Просмотры,Средняя продолжительность просмотра',
      'Итоговое значение',
    ],
    [
      'İçerik,Video başlığı,Videonun yayınlanma zamanı,Süre,Görüntüleme,Ortalama görüntüleme süresi',
      'Toplam',
    ],
    ['Konten,Judul video,Waktu publikasi video,Durasi,Penayangan,Rata-rata durasi tonton', 'Total'],
    [
      'Nội dung,Tiêu đề video,Thời gian xuất bản video,Thời lượng,Số lượt xem,Thời lượng xem trung bình',
      'Tổng',
    ],
    ['コンテンツ,動画のタイトル,動画公開時刻,長さ,視聴回数,平均視聴時間', '合計'],
    ['콘텐츠,동영상 제목,동영상 게시 시간,길이,조회수,평균 시청 지속 시간', '합계'],
    ['內容,影片標題,影片發布時間,時間長度,觀看次數,平均觀看時長', '總計'],
  ])('is read with the header %s', async (header, total) => {
    const file = await read(studio(header, total), { channel: 'Mine' })
    const [id, title, published, duration, views] = header.split(',')
    expect(taken(file)).toEqual({ id, title, published, duration, views })
    expect(rank(file)).toEqual([['Kite 0', 200, 4]])
    expect(file.notes).toEqual(['Skipped row 2: a total, not a video.'])
  })

  it('needs only its views named in an unknown language', async () => {
    const content = studio('Sisältö,Videon nimi,Julkaisuaika,Kesto,Katselukerrat,Katseluaika', 'Yhteensä')
    await expect(read(content, { channel: 'Mine' })).rejects.toThrow('"Katselukerrat"')
    expect(rank(await read(content, { channel: 'Mine', columns: { views: 'Katselukerrat' } }))).toEqual([
      ['Kite 0', 200, 4],
    ])
  })

  it.each([
    ['an unknown label', 'Kokku', 1250],
    ['a label that looks like an id', 'Sum_of_rows', 1200],
    ['no label', '', 1200],
  ])('loses its totals row, with renamed headers and %s', async (_, label, sum) => {
    const file = await read(studio('a,title,c,d,views,f', label, sum), { channel: 'Mine' })
    expect(rank(file)).toEqual([['Kite 0', 200, 4]])
  })

  it('loses each totals row when two are joined', async () => {
    const one = studio('Content,Video title,c,d,Views,f', 'Total')
    const file = await read(`${one}\n${one.replaceAll('Vid_0', 'Vid_1')}`, { channel: 'Mine' })
    expect(file.videos).toHaveLength(6)
  })
})

describe('a row whose views are the sum of the others', () => {
  it('is a total among many rows', async () => {
    const file = await read('title,views\na,1\nb,2\nc,3\nd,4\ne,5\nf,6\nKokku,21', { channel: 'A' })
    expect(file.notes).toEqual(['Skipped row 8: a total, not a video.'])
  })

  it('is kept, with a note, among few', async () => {
    const file = await read('title,views\na,100\nb,200\nc,300', { channel: 'A' })
    expect(file.videos).toHaveLength(3)
    expect(file.notes).toEqual([expect.stringContaining('The views in row 4 are the sum of the others')])
  })
})
