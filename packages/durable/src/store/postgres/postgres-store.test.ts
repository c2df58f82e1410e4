import { expect, test } from 'vitest'
import { postgresStore } from '../../postgres'

test.each([
  ['an unset variable', [undefined], /must be a URL or a pg.Pool/],
  ["a pool's options", [{ host: 'localhost' }], /must be a URL or a pg.Pool/],
  ['a path', ['runs.db'], /needs a URL such as/],
  ['a password that breaks the URL', ['postgres://me:hun#ter2@localhost/runs'], /Percent-encode/],
  ['a password that reads as a port', ['postgres://me:12/hunter2@localhost/runs'], /Percent-encode/],
  ['a schema that would need quoting', ['postgres://localhost/runs', { schema: 'a"b' }], /lower-case/],
  ['a misspelt option', ['postgres://localhost/runs', { shema: 'a' }], /Did you mean "schema"/],
])('refuses %s', (_, given, message) => {
  expect(() => postgresStore(...given)).toThrow(message)
  expect(() => postgresStore(...given)).not.toThrow(/ter2/)
})

test.each([
  ['postgresql://me:hunter2@localhost:5432/runs?sslmode=verify-full', 'postgresql://localhost:5432/runs'],
  ['postgres://me@/runs?host=/run/postgresql', 'postgres://localhost/runs'],
])('takes %s without connecting, and names it without credentials', async (url, name) => {
  const store = postgresStore(url)
  await store.close()
  await expect(store.get('a')).rejects.toThrow(`The run store in ${name} has been closed.`)
})
