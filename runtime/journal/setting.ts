import { Cell } from './cell'

/** A value for the whole program, such as the theme. A write to it is owned and taken back like any other. */
export class Setting<T> extends Cell<T> {
  protected readonly durable = false

  constructor(
    private readonly initial: T,
    private readonly changed: () => void,
  ) {
    super()
  }

  get value(): T {
    const layer = this.top
    return layer ? layer.value : this.initial
  }

  protected isForeign(): boolean {
    return true
  }

  protected applied(): void {
    this.changed()
  }

  protected announce(): void {}
}
