export const ASSET_ROUTE = '/files/';

/** Where the bench's server has an asset. */
export function assetUrl(path: string): string {
  return ASSET_ROUTE + path.split('/').map(encodeURIComponent).join('/');
}

export async function fetchAsset(path: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(assetUrl(path));
  if (!response.ok) throw new Error(await response.text());
  return new Uint8Array(await response.arrayBuffer());
}
