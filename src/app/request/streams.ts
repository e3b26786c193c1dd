import { schemaOfInstance } from '../../engine/layers';
import { isObject, isString } from '../../support';
import { kindOf } from '../kind';

/** Whether a value gives its content in chunks, as a Node stream or an async generator does. A model never counts. */
export function isChunked(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && Symbol.asyncIterator in value && !schemaOfInstance(value);
}

function bytesOf(chunk: unknown): Uint8Array {
  if (isString(chunk)) {
    return new TextEncoder().encode(chunk);
  }
  if (!ArrayBuffer.isView(chunk)) {
    throw new TypeError(`a stream should give text or bytes, not ${kindOf(chunk)}`);
  }
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** The chunks as the one kind of stream that every `fetch` takes. Some would send any other as "[object Object]". */
export function webStreamOf(source: AsyncIterable<unknown>): ReadableStream<Uint8Array> {
  async function* converted(): AsyncGenerator<Uint8Array> {
    // Leaving this loop early, by a bad chunk or a cancelled request, closes the source.
    for await (const chunk of source) {
      yield bytesOf(chunk);
    }
  }
  const chunks = converted();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      return done ? controller.close() : controller.enqueue(value);
    },
    async cancel() {
      await chunks.return(undefined);
    },
  });
}
