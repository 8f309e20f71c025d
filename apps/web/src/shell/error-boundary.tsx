import { Component, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { Page } from '../ui/page';

interface Props {
  /** The current path. The error is cleared when it changes. */
  currentPath: string;
  children: ReactNode;
}

/**
 * Catches a page that fails to render, or whose code fails to load, as happens offline or after the
 * server is upgraded.
 */
export class ErrorBoundary extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidUpdate({ currentPath }: Props): void {
    if (currentPath !== this.props.currentPath && this.state.hasFailed)
      this.setState({ hasFailed: false });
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
