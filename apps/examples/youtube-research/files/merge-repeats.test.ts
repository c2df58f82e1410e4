import { expect, it } from 'vitest'
import { makeVideo } from '../test-support/make-video'
import { mergeRepeats } from './merge-repeats'

const ignore = () => {}

it('keeps the highest of each count, and the title that went with the most views', () => {
  const listings = [
    makeVideo({ id: 'a', title: 'Old', views: 10, likes: 9, durationSeconds: 60 }),
    makeVideo({ id: 'a', title: 'New', views: 30, likes: 2 }),
    makeVideo({ id: 'a', title: 'Unknown' }),
  ]
  expect(mergeRepeats(listings, ignore)).toMatchObject([
    { title: 'New', views: 30, likes: 9, durationSeconds: 60 },
  ])
})

it('matches listings without an id by channel, title and publication time', () => {
  const listings = [
    makeVideo({ title: 'Vlog', published: 'Monday', views: 1 }),
    makeVideo({ title: 'Vlog', published: 'Monday', views: 2 }),
    makeVideo({ title: 'Vlog', published: 'Friday', views: 3 }),
    makeVideo({ title: 'Vlog', published: 'Monday', views: 4, channelTitle: 'B' }),
  ]
  expect(mergeRepeats(listings, ignore).map(({ views }) => views)).toEqual([2, 3, 4])
})

it('keeps apart listings with different ids, and those with neither id nor title', () => {
  const listings = [
    makeVideo({ id: 'a', title: 'T' }),
    makeVideo({ id: 'b', title: 'T' }),
    makeVideo(),
    makeVideo(),
  ]
  expect(mergeRepeats(listings, ignore)).toHaveLength(4)
})

it.each([
  ['share only a title', [{ title: 'Vlog' }, { title: 'Vlog' }], 1, '("Vlog"). They may be different videos'],
  [
    'share an id but no title',
    [
      { id: 'a', title: 'Old' },
      { id: 'a', title: 'New' },
    ],
    1,
    'merged because they share an id',
  ],
  [
    'share an id but no channel',
    [{ id: 'a' }, { id: 'a', channelTitle: 'B' }],
    1,
    'merged because they share an id',
  ],
  [
    'share a row number',
    [
      { id: '1', title: 'One' },
      { id: '1', title: 'Two' },
    ],
    2,
    'count as different videos',
  ],
  [
    'share a placeholder',
    [
      { id: 'no link', title: 'One' },
      { id: 'no link', title: 'Two' },
    ],
    2,
    'count as different videos',
  ],
  [
    'share a title but no duration',
    [
      { title: 'T', durationSeconds: 30 },
      { title: 'T', durationSeconds: 600 },
    ],
    2,
    'count as different videos',
  ],
  ["hold one day's views each", [5, 9, 2].map((views) => ({ id: 'a', views })), 1, 'go both up and down'],
])('says what it did with listings that %s', (_, listings, count, note) => {
  const notes: string[] = []
  expect(mergeRepeats(listings.map(makeVideo), (message) => notes.push(message))).toHaveLength(count)
  expect(notes.at(-1)).toContain(note)
})
