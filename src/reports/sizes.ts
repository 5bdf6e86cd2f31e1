import { checkLimit, limits } from "../limits";
import type { Context } from "./report";

type SizeCheck = Context["checkSize"];

export const fitsDocument: SizeCheck = (rows, columns) => {
  checkLimit(rows, limits.documentRows);
  checkLimit(columns, limits.documentColumns);
};

export const fitsPanel: SizeCheck = (rows, columns) => {
  checkLimit(columns, limits.fileColumns);
  checkLimit(rows * columns, limits.panelCells);
};

export const fitsFile: SizeCheck = (rows, columns) => {
  checkLimit(columns, limits.fileColumns);
  checkLimit(rows * columns, limits.fileCells);
};
