import { browserHeaders } from "../groups/samples.ts";

/** What a page sends. */
export interface Order {
  customer: string;
  items: { sku: string; count: number; price: number }[];
}

export const ORDER: Order = {
  customer: "c-20417",
  items: [
    { sku: "tea-green-250", count: 2, price: 650 },
    { sku: "pot-iron-900", count: 1, price: 4200 },
    { sku: "cup-white-120", count: 4, price: 380 },
  ],
};

/** The headers of a page's `fetch`, but for those that the program that sends it adds. */
export const ORDER_HEADERS: [string, string][] = Object.entries({
  ...Object.fromEntries(browserHeaders(1).filter(([name]) => name !== "Host")),
  "Accept": "*/*",
  "Content-Type": "application/json",
  "Origin": "https://www.example.com",
  "Sec-Fetch-Dest": "empty",
  "Sec-Fetch-Mode": "cors",
  "Sec-Fetch-Site": "same-origin",
});

/** What every server answers, which it can only know by parsing the order. */
export function receiptFor(order: unknown): { customer: string; total: number } {
  const { customer, items } = order as Order;
  return { customer, total: items.reduce((sum, { count, price }) => sum + count * price, 0) };
}
