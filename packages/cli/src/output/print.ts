import { writeFile } from 'node:fs/promises'
import { describeFileError } from '@packflow/base/node'
import { mistake } from '../process/command-error'
import { hidePasswords } from './hide-passwords'
import { writeResult } from './standard-output'
import { toPlainData } from './to-plain-data'

/** What a terminal would act on, and a model's reply or a file may hold. */
const CONTROLS = /[^\P{Cc}\n\t]/gu

function escapeControls(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** Progress, warnings and errors, which go to standard error. */
export function printNote(text: string): void {
  process.stderr.write(`${escapeControls(hidePasswords(text))}\n`)
}

export function printText(text: string): void {
  writeResult(`${escapeControls(text)}\n`)
}

export function printJson(value: unknown): void {
  printText(toJson(value))
}

export async function printYaml(value: unknown): Promise<void> {
  writeResult(await toYaml(value))
}

/** To standard output as JSON, or to `file` in the format that its name says. */
export async function saveOrPrint(value: unknown, file: string | undefined): Promise<void> {
  await saveOrPrintText(/\.ya?ml$/i.test(file ?? '') ? await toYaml(value) : toJson(value), file)
}

/** `-` is standard output too. */
export async function saveOrPrintText(text: string, file: string | undefined): Promise<void> {
  const lines = text.endsWith('\n') ? text.slice(0, -1) : text
  if (file === undefined || file === '-') return printText(lines)
  await writeFile(file, `${lines}\n`).catch((error) => {
    throw mistake(`Cannot write ${file}. ${describeFileError(error)}`, error)
  })
  printNote(`Wrote ${file}.`)
}

function toJson(value: unknown): string {
  return JSON.stringify(toPlainData(value), null, 2)
}

async function toYaml(value: unknown): Promise<string> {
  const { dump } = await import('js-yaml')
  return dump(toPlainData(value), { lineWidth: -1, noRefs: true })
}
