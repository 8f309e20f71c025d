import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import type { Variant } from '../api/types';
import { FormDialog } from '../ui/dialog';
import { TextArea, TextField } from '../ui/fields';
import { formatNumber } from '../ui/format';

export function OverrideDialog({
  variant,
  onClose,
}: {
  variant: Variant;
  onClose: () => void;
}): ReactNode {
  const [points, setPoints] = useState('');
  const [reason, setReason] = useState(variant.override?.reason ?? '');
  const params = { path: { variantId: variant.id } };
  return (
    <FormDialog
      title={`Override problem ${variant.position}`}
      submit="Override"
      act={() =>
        api.PUT('/variants/{variantId}/override', {
          params,
          body: { score: scoreOf(variant, points), reason },
        })
      }
      onClose={onClose}
    >
      <PointsField variant={variant} value={points} onChange={setPoints} required />
      <TextArea
        label="Reason"
        hint="The student sees it with the score."
        path="reason"
        value={reason}
        onChange={setReason}
        required
      />
    </FormDialog>
  );
}

interface PointsProps {
  variant: Variant;
  value: string;
  onChange: (value: string) => void;
  required?: boolean;
}

export function PointsField({ variant: { points, score }, ...field }: PointsProps): ReactNode {
  const now = score === null ? 'It has no score now' : `It has ${formatNumber(score * points)} now`;
  return (
    <TextField
      label={`New points, of ${formatNumber(points)}`}
      hint={`${field.required ? '' : 'Optional. '}${now}. An override stands even if a later attempt is better.`}
      type={'number'}
      min={0}
      max={points}
      step={'any'}
      path={'score'}
      {...field}
    />
  );
}

export function scoreOf({ points }: Variant, typed: string): number {
  return points === 0 ? 0 : Number(typed) / points;
}
