/** Of a joint distribution. */
export interface Size {
  readonly rows: number;
  readonly columns: number;
}
