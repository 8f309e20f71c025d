import type { ReactElement } from 'react';
import { drawPicture } from './picture';
import type { PictureData } from './types';

/** A picture's shapes alone, shrunk to fit its parent. It is a decoration, so make the parent inert. */
export function Thumbnail({ picture }: { picture: PictureData }): ReactElement {
  return (
    <div className="picture picture-thumbnail">
      {drawPicture(picture, { title: picture.title })}
    </div>
  );
}
