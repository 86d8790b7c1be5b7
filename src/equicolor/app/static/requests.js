// Talk to the server. Every failure becomes an Error in plain words.

const GONE =
  "equicolor is not answering; it may have been stopped. " +
  "What you see is still here and can be printed, but not changed.";

export async function request(path, options = {}) {
  let response;
  try {
    response = await fetch(path, options);
  } catch {
    throw new Error(GONE);
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  const fallback =
    response.status === 403
      ? "equicolor has been started anew. Open the address that it printed."
      : "That did not work, and nothing was changed. The terminal may say why.";
  throw Object.assign(new Error(answer.error ?? fallback), {
    status: response.status,
    state: answer.state,
  });
}

export async function get(path) {
  return (await request(path)).json();
}

export async function post(path, body) {
  return (await request(path, { method: "POST", body })).json();
}
