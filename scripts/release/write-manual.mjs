// Copies the manual and the short examples into the `packflow` package, and writes the `llms.txt` that lists
// them. So a coding assistant finds, in node_modules, the manual of the very version that is installed.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { ROOT } from '../workspace.mjs'

const PACKAGE = join(ROOT, 'packages/packflow')
const MANUAL = 'dist/manual'

const read = (file) => readFileSync(join(ROOT, file), 'utf8')
const list = (folder, pattern) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`)

const pages = ['README.md', ...list('docs', /\.md$/)]
const examples = list('examples', /^[\w-]+\.ts$/)
const shipped = new Set([...pages, ...examples])

/** A link to a file that the package does not hold becomes its text. Code blocks stay as they are. */
function dropDeadLinks(page) {
  return read(page).replace(
    /```[\s\S]*?```|!?\[([^\]]*)\]\((?!\w+:)([^)#]+)[^)]*\)/g,
    (whole, text, target) => (!target || shipped.has(posix.join(posix.dirname(page), target)) ? whole : text),
  )
}

function write(file, text) {
  const path = join(PACKAGE, MANUAL, file)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

function firstSentence(paragraph) {
  const plain = paragraph.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replaceAll('\n', ' ')
  return plain.split(/(?<=\.) /)[0].replace(/:$/, '.')
}

/** A page's title, and its first sentence if it opens with prose. */
function summarize(page) {
  const [title, opening] = read(page).split('\n\n')
  return {
    title: title.replace('# ', ''),
    summary: /^(```|[|#])/.test(opening) ? '' : firstSentence(opening),
  }
}

function entry(file, { title, summary }) {
  return `- [${title}](${MANUAL}/${file})${summary && `: ${summary}`}`
}

for (const page of pages) write(page, dropDeadLinks(page))
for (const example of examples) write(example, read(example))

const lines = [
  '# Packflow',
  '',
  `> ${summarize('README.md').summary}`,
  '',
  'This is the manual of the installed version. It also covers the `@packflow/*` packages, which share that version.',
  '',
  '## Manual',
  '',
  ...pages.map((page) => entry(page, summarize(page))),
  '',
  '## Examples',
  '',
  ...examples.map((file) =>
    entry(file, { title: posix.basename(file), summary: read(file).match(/^\/\/ (.*)/)[1] }),
  ),
]
writeFileSync(join(PACKAGE, 'llms.txt'), `${lines.join('\n')}\n`)
