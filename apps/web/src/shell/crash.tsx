import { Component, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { Page } from '../ui/page';

interface Props {
  /** Going elsewhere clears the failure. */
  at: string;
  children: ReactNode;
}

/** Catches a page that fails to draw or to load, as its code does after an upgrade or offline. */
export class Crash extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidUpdate({ at }: Props): void {
    if (at !== this.props.at && this.state.hasFailed) this.setState({ hasFailed: false });
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <Page title="This page could not be shown" narrow>
        <p>Check your connection and load it again. What was saved is safe.</p>
        <div className="row">
          <Button look="primary" onClick={() => location.reload()}>
            Reload
          </Button>
        </div>
      </Page>
    );
  }
}
