import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { CopyField } from '../ui/copy-field';
import { TextArea } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/page';

export function ToolDetails(): ReactNode {
  const query = useQuery({
    queryKey: ['lms', 'tool'],
    queryFn: () => dataOf(api.GET('/lms/tool')),
  });
  return (
    <Section title="Stepmark's details" lead="What the LMS asks for when you register by hand.">
      <Loaded query={query}>
        {(tool) => (
          <div className="card lms-details">
            <CopyField
              label="Tool URL"
              hint="Also the redirection URI and the content selection URL."
              value={tool.launchUrl}
            />
            <CopyField label="Initiate login URL" value={tool.loginUrl} />
            <CopyField label="Keyset URL" value={tool.keySetUrl} />
            <CopyField
              label="Canvas JSON URL"
              hint="All that a Canvas developer key needs."
              value={tool.canvasConfigurationUrl}
            />
            <TextArea
              label="Custom parameters"
              hint="They let Stepmark recognise a copied course."
              rows={2}
              readOnly
              value={tool.customParameters}
              onChange={() => undefined}
            />
          </div>
        )}
      </Loaded>
    </Section>
  );
}
