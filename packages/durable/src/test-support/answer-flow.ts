import { AskNode, Flow, Node, ParallelBatchNode } from '@packflow/core'

/** Calls `model` for each topic, then asks for approval. The stored replay fixture is a run of this flow. */
export function answerFlow(model, { verb = 'Explain', approval = 'yes' } = {}) {
  class Chat extends ParallelBatchNode {
    prep = (memory) => memory.topics.map((topic) => ({ prompt: `${verb} ${topic}`, key: memory.key }))
    exec = ({ prompt }) => model(prompt)
    post(memory, _, replies) {
      memory.replies = replies
    }
  }
  class Approve extends AskNode {
    post = (_memory, _question, answer) => (answer === approval ? 'publish' : 'drop')
  }
  const chat = new Chat()
  chat
    .next(new Approve())
    .on('publish', new Node({ id: 'publish' }))
    .on('drop', new Node({ id: 'drop' }))
  return new Flow(chat)
}
