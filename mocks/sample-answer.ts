/** Answers `…/samples/NAME?part=N` with the files of that part. The header `Total-Count` says how many parts there are. */
export async function sampleAnswer(address: string): Promise<Response> {
  const { pathname, searchParams } = new URL(address);
  const { SAMPLES } = await import('./samples');
  const [, parts = []] = Object.entries(SAMPLES).find(([name]) => pathname.endsWith(`/${name}`)) ?? [];
  const part = parts[Number(searchParams.get('part'))];
  return Response.json(part?.() ?? null, {
    status: part ? 200 : 404,
    headers: { 'Total-Count': String(parts.length) },
  });
}
