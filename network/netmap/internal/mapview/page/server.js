const CONFLICT = 409;

/** The run that made the page, which each request names so that a later server at the same address refuses it, and its log. */
export const pageOrigin = { run: "", log: "" };

/**
 * @param {string} route
 * @param {Record<string, unknown>} [query]
 */
export function urlOf(route, query) {
  return `${route}?${new URLSearchParams(Object.entries({ run: pageOrigin.run, ...query }).map(([key, value]) => [key, String(value)]))}`;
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
  const whereabouts = pageOrigin.log && ` Its edits are in ${pageOrigin.log}`;
  const response = await fetch(urlOf(route, query), request).catch(() => {
    throw new Error(`The server does not answer. Is planemsf serve still running?${whereabouts}`);
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(asSentence(answer.error) + (response.status === CONFLICT ? whereabouts : ""));
  return answer;
}

/** @param {string} text */
export const asSentence = (text) => text.replace(/^./, (first) => first.toUpperCase()).replace(/[^.?]$/, "$&.");
