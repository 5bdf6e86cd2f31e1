import type { Currency, MoneyUnit, Quantity } from "../sentence";
import { placeOf } from "./margins";

/** "$1,245.24", "0.0125 EUR", or if it is simulated "$245 ± 4". */
export function formatMoney(
  { value, margin }: Pick<Quantity, "value" | "margin">,
  digits: number,
  currency?: Currency,
): string {
  if (margin === undefined || margin <= 1e-12 * value) {
    const most = value > 0 ? digits - 1 - Math.floor(Math.log10(value)) : 0;
    const amount = withCurrency(decimal(value, 2, Math.max(most, 2)), currency);
    return margin === undefined ? amount : `≈${amount}`;
  }
  const place = placeOf(margin);
  const step = 10 ** place;
  // One decimal does not look like money.
  const decimals = place < 0 ? Math.max(-place, 2) : 0;
  const [middle, spread] = [Math.round(value / step), Math.ceil(margin / step - 1e-9)].map(
    (steps) => decimal(steps * step, decimals, decimals),
  );
  return withCurrency(`${middle} ± ${spread}`, currency);
}

/** What follows a column's label. */
export function perPeriod(unit: MoneyUnit | undefined): string {
  return unit?.isHourly ? "per hour" : "per unit of time";
}

function decimal(value: number, fewest: number, most: number): string {
  return value.toLocaleString("en-US", {
    minimumFractionDigits: Math.min(fewest, 20),
    maximumFractionDigits: Math.min(most, 20),
  });
}

function withCurrency(amount: string, currency: Currency | undefined): string {
  if (!currency) return amount;
  const { sign, isAfter } = currency;
  return isAfter
    ? `${amount} ${sign}`
    : `${sign}${/\p{L}\p{L}\.?$/u.test(sign) ? " " : ""}${amount}`;
}
