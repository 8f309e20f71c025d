import { Upload } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { Button, type ButtonLook } from './button';

interface Props extends ButtonLook {
  busy?: boolean;
  onFile: (file: File) => void;
  children: ReactNode;
}

export function FileButton({ onFile, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={Upload} {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onFile(file);
          // Without this, choosing the same file again after correcting it would fire no change
          // event.
          target.value = '';
        }}
      />
    </>
  );
}
