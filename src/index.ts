export function configure(options: object): void {
  void options;
}
