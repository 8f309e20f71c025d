import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { MarkedAnswer } from '../sheet/marked-answer';
import '../sheet/sheet.css';
import { formatPercent } from '../ui/format';

/** Shows a visitor what Stepmark does. Signing in does not need it, so a failure shows nothing. */
export default function MarkedExample(): ReactNode {
  const { data } = useQuery({
    queryKey: ['marked-example'],
    queryFn: () => dataOf(api.GET('/demo/example')),
    staleTime: 'static',
  });
  if (!data) return null;
  const { sheet, reading, grade } = data;
  return (
    <section className="card stack" aria-label="An example">
      <div className="row apart">
        <h2>One mistake costs once</h2>
        <span className="soft">Score: {formatPercent(grade.score)}</span>
      </div>
      <p className="soft">
        Each student gets their own numbers, and each row is marked as soon as they hand it in. Here
        a student runs Huffman’s algorithm and adds wrongly in row 2.
      </p>
      <MarkedAnswer sheet={sheet} reading={reading} grade={grade} />
    </section>
  );
}
