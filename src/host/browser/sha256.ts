/** A page that is served without HTTPS, as in a classroom, has no `crypto.subtle`. */
export async function sha256(content: Uint8Array): Promise<string> {
  const digest = crypto.subtle
    ? new Uint8Array(await crypto.subtle.digest('SHA-256', content as Uint8Array<ArrayBuffer>))
    : (await import('@noble/hashes/sha2.js')).sha256(content);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
