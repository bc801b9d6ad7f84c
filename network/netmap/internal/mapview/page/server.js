/** What each request carries, so that a later server at the same address refuses it. */
export const pageKeys = { run: "" };

/**
 * @param {string} route
 * @param {Record<string, unknown>} [query]
 */
export function urlOf(route, query) {
  return `${route}?${new URLSearchParams(Object.entries({ ...pageKeys, ...query }).map(([key, value]) => [key, String(value)]))}`;
}

/**
 * Calls a route, and throws the server's own words if it refuses.
 * @template T
 * @param {string} route
 * @param {Record<string, unknown>} [query]
 * @param {object} [body] to post
 * @returns {Promise<T>}
 */
export async function call(route, query, body) {
  const request = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(urlOf(route, query), request).catch(() => {
    throw new Error("The server does not answer. Is planemsf serve still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(asSentence(answer.error));
  return answer;
}

/** @param {string} text */
export const asSentence = (text) => text.replace(/^./, (first) => first.toUpperCase()).replace(/[^.?]$/, "$&.");
