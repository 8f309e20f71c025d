/**
 * Why a cell cannot be read. It is returned and not thrown, because readers often try several ways
 * to read a cell, and most of them fail.
 */
export class UnreadableCell {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}
