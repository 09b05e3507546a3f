/** The file in which a release's own export of its data folder is kept, and the command. */
export const EXPORTS = {
  "seconds.csv": "history export",
  "minutes.csv": "history export --step 1m",
  "hours.csv": "history export --step 1h",
  "events.csv": "history events",
  "impedance.csv": "history impedance",
  "cells.csv": "history cells",
};
