import fc from 'fast-check'
import { expect, test } from 'vitest'
import { INPUT, Ledger } from './ledger'

const rows = (length) => Array.from({ length }, (_, id) => ({ id }))

const EDITS = [
  (state, n) => state.list.push({ id: n }),
  (state, n) => (state.list[n % state.list.length] = Number.NaN),
  (state, n) => (state.list[state.list.length + (n % 3)] = [n]),
  (state, n) => state.list.splice(n % state.list.length, 1),
  (state, n) => state.list.push(...rows(n)),
  (state, n) => (state.byId[`k${n}`] = n),
  (state, n) => delete state.byId[`k${n % 40}`],
  (state, n) => state.map.set({ n }, rows(n % 50)),
  (state, n) => state.set.add(n),
  (state, n) => state.set.delete(n % 40),
]

test('each old version of a large value reads as it was, whatever was changed since', () => {
  const edit = fc.tuple(fc.constantFrom(...EDITS), fc.nat(900))
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5, maxLength: 12 }), (edits) => {
      const state = {
        list: rows(130),
        byId: Object.fromEntries(rows(40).map((row) => [`k${row.id}`, row])),
        map: new Map(rows(40).entries()),
        set: new Set(rows(40).keys()),
      }
      const ledger = new Ledger({})
      ledger.pack('state', state, INPUT)
      const seen = [[ledger.current.get('state'), ledger.current.get('state').shadow]]
      for (const [apply, n] of edits) {
        apply(state, n)
        ledger.reconcile('state', INPUT)
        const version = ledger.current.get('state')
        expect(Object.keys(version.shadow.list)).toEqual(Object.keys(state.list))
        seen.push([version, version.shadow])
      }
      expect(seen.at(-1)[1]).toEqual(state)
      const shape = ({ list, byId, map, set }) =>
        JSON.stringify([Object.entries(list), byId, [...map], [...set], Object.isFrozen(list)])
      for (const [version, then] of seen) expect(shape(version.shadow)).toBe(shape(then))
    }),
    { seed: 1, numRuns: 40 },
  )
})

test('history holds no whole copy of a large list that has since grown', () => {
  const state = { results: rows(300) }
  const ledger = new Ledger({})
  ledger.pack('state', state, INPUT)
  const first = ledger.current.get('state')
  state.results.push({ id: 300 })
  ledger.reconcile('state', INPUT)
  expect(first.shadow.results).toEqual(rows(300))
  expect(first.shadow.results).not.toBe(first.shadow.results)
})
