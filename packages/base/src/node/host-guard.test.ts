import { expect, it } from 'vitest'
import { createHostGuard } from '../node'

it.each([
  ['/data', { host: 'LOCALHOST:9000' }, undefined],
  ['/data', { host: '[::1]:80', origin: 'http://[::1]' }, undefined],
  ['/data', { host: 'proxy.example', origin: 'https://proxy.example' }, undefined],
  ['/', { host: 'localhost', 'sec-fetch-site': 'cross-site' }, undefined],
  ['/data', { host: 'localhost', 'sec-fetch-site': 'cross-site' }, 'origin'],
  ['/data', { host: 'localhost:1', origin: 'http://localhost:2' }, 'origin'],
  ['/data', { host: 'localhost', origin: 'null' }, 'origin'],
  ['/', { host: 'localhost.other.example' }, 'host'],
  ['/', { host: '192.0.2.1' }, 'host'],
  ['/', { host: 'localhost:99999' }, 'host'],
  ['/', {}, 'host'],
])('on loopback, what is foreign about %s with %j is: %s', (path, headers, expected) => {
  const findForeign = createHostGuard('127.0.0.1', ['Proxy.example'])
  expect(findForeign({ url: `http://localhost${path}`, headers: new Headers(headers) })).toBe(expected)
})
