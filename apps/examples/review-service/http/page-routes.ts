import { readFileSync } from 'node:fs'
import { Hono } from 'hono'

// These relative paths work both from this file and from the built dist/review-service/main.js.
const FILES: [path: string, type: string, file: URL][] = [
  ['/', 'text/html', new URL('../../review-service/page/index.html', import.meta.url)],
  ['/icon.svg', 'image/svg+xml', new URL('../../review-service/page/icon.svg', import.meta.url)],
  ['/style.css', 'text/css', new URL('../../review-service/page/style.css', import.meta.url)],
  ['/app.js', 'text/javascript', new URL('../../review-service/page/app.js', import.meta.url)],
  ['/views.js', 'text/javascript', new URL('../../review-service/page/views.js', import.meta.url)],
]

export function pageRoutes(): Hono {
  const routes = new Hono()
  for (const [path, type, file] of FILES) {
    const text = readFileSync(file, 'utf8')
    routes.get(path, (c) => c.body(text, 200, { 'Content-Type': `${type}; charset=utf-8` }))
  }
  return routes
}
