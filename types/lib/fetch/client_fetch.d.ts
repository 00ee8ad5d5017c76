/** A function that is called as the standard `fetch` is. */ export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
