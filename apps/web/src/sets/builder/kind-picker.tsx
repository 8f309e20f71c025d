import { useQuery } from '@tanstack/react-query';
import { ListOrdered } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../../api/client';
import { Thumbnail } from '../../pictures/thumbnail';
import { TextField } from '../../ui/fields';
import { ChoiceCard } from '../choice-card';
import type { Kind } from '../queries';
import { searchKinds } from './search-kinds';

interface Props {
  kinds: Kind[];
  onPick: (kindId: string) => void;
}

/** The kinds of problem by unit, each with a picture of a sample. */
export function KindPicker({ kinds, onPick }: Props): ReactNode {
  const [text, setText] = useState('');
  const { data: pictures } = useQuery({
    queryKey: ['sets', 'kind-pictures'],
    queryFn: async () => (await dataOf(api.GET('/kind-pictures'))).items,
    staleTime: 'static',
  });
  const found = searchKinds(kinds, text);
  const units = new Map(found.map(({ unit }) => [unit.id, unit.title]));
  const pictureOf = (id: string): ReactNode => {
    const picture = pictures?.find(({ kind }) => kind === id)?.picture;
    return picture ? <Thumbnail picture={picture} /> : pictures && <ListOrdered />;
  };
  return (
    <div className="stack">
      <TextField
        label="Find a kind of problem"
        type="search"
        value={text}
        onChange={setText}
        // The picker is inside the set's form, which Enter would save.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <p role="status" className={found.length > 0 ? 'visually-hidden' : 'soft'}>
        {found.length > 0
          ? `${found.length} of ${kinds.length} kinds`
          : 'No kind matches. Try one word, such as "graph" or "heap".'}
      </p>
      {[...units].map(([unitId, unitTitle]) => (
        <section key={unitId} className="stack tight">
          <h3>{unitTitle}</h3>
          <div className="catalogue">
            {found
              .filter(({ unit }) => unit.id === unitId)
              .map(({ id, title, summary }) => (
                <div key={id} className="kind-card">
                  <div className="kind-picture" inert>
                    {pictureOf(id)}
                  </div>
                  <ChoiceCard title={title} onClick={() => onPick(id)}>
                    {summary}
                  </ChoiceCard>
                </div>
              ))}
          </div>
        </section>
      ))}
    </div>
  );
}
