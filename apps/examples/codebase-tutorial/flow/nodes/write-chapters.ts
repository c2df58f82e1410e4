import { callModel } from '@packflow/llm'
import { BatchNode, type Memory, PackflowError } from 'packflow'
import { listChapters } from '../../output/list-chapters'
import { chapterBody } from '../../output/tidy-markdown'
import { type ChapterMaterial, chapterRequest, filesAt } from '../../prompts/requests'
import { announce } from '../progress-event'
import { callOptions, retryOptions, type TutorialSettings } from '../tutorial-settings'
import { keys, type TutorialState } from '../tutorial-state'

type Item = Omit<ChapterMaterial, 'earlier'>

/** Writes the chapters one after another, each knowing those before it. */
export class WriteChapters extends BatchNode<TutorialState, Item, string> {
  static override readonly inputs = {
    files: keys.files,
    abstractions: keys.abstractions,
    chapterOrder: keys.chapterOrder,
  }
  static override readonly outputs = { chapters: keys.chapters }

  /** Assigned, never pushed to: what a visit assigns is its own, and a durable run saves it with each item. */
  private written: readonly string[] = []

  constructor(
    id: string,
    private readonly settings: TutorialSettings,
  ) {
    super({ id, ...retryOptions(settings) })
  }

  override prep({ files, abstractions, chapterOrder }: Memory<TutorialState>): Item[] {
    const contents = listChapters(abstractions, chapterOrder)
    return contents.map((chapter) => ({ chapter, contents, files: filesAt(files, chapter.files) }))
  }

  override async exec(item: Item): Promise<string> {
    const { number, name } = item.chapter
    const earlier = this.written.slice(0, number - 1)
    const { messages, coverage } = chapterRequest(this.settings.brief, { ...item, earlier })
    announce(this, `Writing chapter ${number} of ${item.contents.length}: ${name}`, coverage)

    const body = chapterBody((await callModel(this, { ...callOptions(this.settings), messages })).text)
    if (!body)
      throw new PackflowError('EMPTY_CHAPTER', `The model left chapter ${number} empty. Try another model.`)
    this.written = [...earlier, body]
    return body
  }

  override post(memory: Memory<TutorialState>, _items: Item[], chapters: string[]): void {
    memory.chapters = chapters
  }
}
