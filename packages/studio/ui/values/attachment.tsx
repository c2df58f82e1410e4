import { useEffect, useState } from 'react'
import type { FileView, ValueAddress } from '../../src/protocol'
import { download, request, urlOf } from '../data/request'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { formatBytes } from '../parts/format'
import { Icon, IconButton } from '../parts/icon'

/** Not SVG, which can hold scripts and addresses. */
const PICTURE = /^image\/(png|jpeg|gif|webp)$/
const MAX_PICTURE_SIZE = 10_000_000

/** A file in a message. Only recorded bytes are ever loaded: an address waits for the reader's click. */
export function Attachment({ file, address }: { file: FileView; address: ValueAddress }) {
  const { mediaType, filename, url, size } = file
  const { runId } = useRun()
  const [problem, setProblem] = useState<string>()
  const parameters = { run: runId, ...address }
  const isPicture = PICTURE.test(mediaType) && size !== undefined && size <= MAX_PICTURE_SIZE
  const { data: picture } = useRequest<Blob>('value/file', isPicture ? parameters : undefined)

  async function save(): Promise<void> {
    const { data, error } = await request<Blob>(urlOf('value/file', parameters))
    setProblem(error?.message)
    if (data) download(data, filename ?? `attachment.${mediaType.split(/[/+;]/)[1] ?? 'bin'}`)
  }

  return (
    <div className="box attachment">
      <div className="line">
        <Icon name="file" />
        <strong className="cut">{filename ?? 'Attachment'}</strong>
        <small>{size === undefined ? mediaType : `${mediaType}, ${formatBytes(size)}`}</small>
        <span className="spacer" />
        {size !== undefined && <IconButton icon="download" label="Download the file" onClick={save} />}
        {url && /^https?:\/\//i.test(url) && (
          <button type="button" className="text-button" onClick={() => open(url, '_blank', 'noreferrer')}>
            Open
          </button>
        )}
      </div>
      {url && <code className="muted clamp">{url}</code>}
      {picture && <Picture bytes={picture} name={filename ?? 'An attached picture'} />}
      {problem && <p className="problem">{problem}</p>}
    </div>
  )
}

function Picture({ bytes, name }: { bytes: Blob; name: string }) {
  const [source, setSource] = useState<string>()
  useEffect(() => {
    const url = URL.createObjectURL(bytes)
    setSource(url)
    return () => URL.revokeObjectURL(url)
  }, [bytes])
  return source && <img src={source} alt={name} />
}
