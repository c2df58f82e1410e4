import { useState } from 'react'
import type { ValueJson, ValueView } from '../../src/protocol'
import { request, urlOf } from '../data/request'
import { useRun } from '../data/use-run'
import { IconButton } from '../parts/icon'
import { Section } from '../parts/panel'
import { ValueTree } from './value-tree'

export function ValueSection({ title, value }: { title: string; value: ValueView }) {
  const { runId } = useRun()
  const [problem, setProblem] = useState<string>()

  // Not a plain link, which could not carry the token.
  async function download(): Promise<void> {
    const { data, error } = await request<ValueJson>(urlOf('value/json', { run: runId, ...value.address }))
    setProblem(error?.message)
    if (!data) return
    const href = URL.createObjectURL(new Blob([data.json], { type: 'application/json' }))
    const name = `${title.toLowerCase().replaceAll(' ', '-')}.json`
    Object.assign(document.createElement('a'), { href, download: name }).click()
    URL.revokeObjectURL(href)
  }

  return (
    <Section title={title} aside={<IconButton icon="download" label="Download as JSON" onClick={download} />}>
      <div className="box value">
        <ValueTree value={value} />
      </div>
      {problem && <p className="problem">{problem}</p>}
    </Section>
  )
}
