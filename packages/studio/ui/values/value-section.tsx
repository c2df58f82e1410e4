import { useState } from 'react'
import type { ValueJson, ValueView } from '../../src/protocol'
import { download, request, urlOf } from '../data/request'
import { useRun } from '../data/use-run'
import { IconButton } from '../parts/icon'
import { Section } from '../parts/panel'
import { ValueTree } from './value-tree'

export function ValueSection({ title, value }: { title: string; value: ValueView }) {
  const { runId } = useRun()
  const [problem, setProblem] = useState<string>()

  async function save(): Promise<void> {
    const { data, error } = await request<ValueJson>(urlOf('value/json', { run: runId, ...value.address }))
    setProblem(error?.message)
    if (!data) return
    const name = `${title.toLowerCase().replaceAll(' ', '-')}.json`
    download(new Blob([data.json], { type: 'application/json' }), name)
  }

  return (
    <Section title={title} aside={<IconButton icon="download" label="Download as JSON" onClick={save} />}>
      <div className="box value">
        <ValueTree value={value} />
      </div>
      {problem && <p className="problem">{problem}</p>}
    </Section>
  )
}
