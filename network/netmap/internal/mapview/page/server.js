/**
 * Calls a route, and throws the server's own words if it refuses.
 * @template T
 * @param {string} route
 * @param {object} [body] to post
 * @returns {Promise<T>}
 */
export async function call(route, body) {
  const request = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(route, request).catch(() => {
    throw new Error("The server does not answer. Is planemsf serve still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}
