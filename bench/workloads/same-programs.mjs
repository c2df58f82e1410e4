/** The programs that run unchanged on Packflow, on its PocketFlow layer and on PocketFlow, given the classes. */
export function programsFor(
  { Node, Flow, BatchNode, ParallelBatchNode, BatchFlow, ParallelBatchFlow },
  paramsOf,
) {
  class Increment extends Node {
    async prep(shared) {
      return shared.count
    }
    async exec(count) {
      return count + 1
    }
    async post(shared, _count, next) {
      shared.count = next
    }
  }

  function chainOf(size, first = new Increment()) {
    let last = first
    for (let index = 1; index < size; index++) last = last.next(new Increment())
    return new Flow(first)
  }

  function counting(flow, given, options) {
    return async () => {
      const shared = { count: 0, ...given }
      await flow.run(shared, options)
      return shared.count
    }
  }

  const batchNodeOn = (base) => (size) => {
    class Double extends base {
      async prep() {
        return Array.from({ length: size }, (_, item) => item)
      }
      async exec(item) {
        return item * 2
      }
      async post(shared, _items, results) {
        shared.count = results.length
      }
    }
    return counting(new Flow(new Double()))
  }

  const batchFlowOn = (base) => (size) => {
    class Split extends base {
      async prep(shared) {
        shared.results = []
        return Array.from({ length: size }, (_, item) => ({ item }))
      }
    }
    class Work extends Node {
      async prep() {
        return paramsOf(this).item
      }
      async exec(item) {
        return item * 2
      }
      async post(shared, _item, result) {
        shared.count = shared.results.push(result)
      }
    }
    return counting(new Split(new Work()))
  }

  return {
    Increment,
    chainOf,
    counting,
    chain: (size) => counting(chainOf(size)),
    batchNode: batchNodeOn(BatchNode),
    parallelBatchNode: batchNodeOn(ParallelBatchNode),
    batchFlow: batchFlowOn(BatchFlow),
    parallelBatchFlow: batchFlowOn(ParallelBatchFlow),
    buildAndRun: (size) => () => counting(chainOf(size))(),
  }
}
