import type { Plugin } from '@cucumber/cucumber/api';
import type { Pickle } from '@cucumber/messages';

/**
 * A Cucumber plug-in that has it run our pickles, in our order, in place of those that it read. So a scenario needs
 * no file, and no path is ever taken for a glob.
 */
const feed: Plugin<{ pickles: Pickle[] }> = {
  type: 'plugin',
  coordinator: ({ transform, options }) =>
    transform('pickles:filter', () =>
      options.pickles.map((pickle) => ({
        pickle,
        gherkinDocument: { uri: pickle.uri, comments: [] },
        location: pickle.location ?? { line: 1 },
      })),
    ),
};

export default feed;
