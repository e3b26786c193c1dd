// Preloaded into a program, this prints each function that modelith generates for it.
globalThis.Function = new Proxy(Function, {
  construct(original, texts) {
    const source = texts.at(-1);
    if (/\/\/modelith \d+$/.test(source)) {
      console.log(`${source.replace(/\n\s*(?=\n)/g, '')}\n`);
    }
    return new original(...texts);
  },
});
